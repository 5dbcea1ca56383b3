# A black tupelo of 19 m: a straight trunk with level limbs.
[General]
Bark=bark
LeafShape=ovate twigs
LeafColor={0.332,0.389,0.281}
Shape=4
Levels=3
Scale=17
ScaleV=3
BaseSize=0.22
Ratio=0.016
RatioPower=1.3
Flare=1
Lobes=3
LobeDepth=0.08
AttractionUp=0.4
Leaves=8
LeafScale=0.75
LeafBend=0.55

[ParamLevel0]
0CurveRes=10
0CurveV=40
0Taper=1.02

[ParamLevel1]
1Branches=50
1DownAngle=66
1DownAngleV=-28
1Rotate=140
1RotateV=20
1Length=0.33
1LengthV=0.02
1CurveRes=8
1CurveV=100

[ParamLevel2]
2Branches=14
2DownAngle=42
2DownAngleV=12
2Rotate=-95
2RotateV=45
2Length=0.48
2LengthV=0.1
2CurveRes=4
2Curve=-10
2CurveV=150

[ParamLevel3]
3DownAngle=50
3DownAngleV=20
3Rotate=137
3RotateV=40
