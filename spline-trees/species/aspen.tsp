# A quaking aspen of 15 m: slender, with pale bark and round leaves.
[General]
Bark=aspen
LeafShape=round twigs
LeafColor={0.412,0.465,0.327}
Shape=7
Levels=3
Scale=14
ScaleV=2
BaseSize=0.38
Ratio=0.012
RatioPower=1.25
Flare=0.6
Lobes=5
LobeDepth=0.04
AttractionUp=0.5
Leaves=9
LeafScale=0.62
LeafBend=0.35

[ParamLevel0]
0CurveRes=6
0CurveV=35

[ParamLevel1]
1Branches=42
1DownAngle=48
1DownAngleV=-32
1Rotate=140
1RotateV=25
1Length=0.28
1LengthV=0.03
1CurveRes=5
1Curve=-40
1CurveV=70

[ParamLevel2]
2Branches=11
2DownAngle=45
2DownAngleV=12
2Rotate=140
2RotateV=30
2Length=0.5
2LengthV=0.12
2CurveRes=3
2Curve=-30
2CurveV=90

[ParamLevel3]
3DownAngle=50
3DownAngleV=25
3Rotate=137
3RotateV=40
