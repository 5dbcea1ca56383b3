# A Norway spruce of 20 m: a dark spire with sweeping limbs.
[General]
Convention=arbaro
Bark=plated
Kd={0.8,0.8,0.8}
LeafShape=spray
LeafColor={0.333,0.395,0.278}
Shape=0
Levels=3
Scale=20
ScaleV=3.5
BaseSize=0.17
Ratio=0.013
RatioPower=1.35
Flare=0.7
AttractionUp=-1
Leaves=5
LeafScale=0.48
LeafScaleX=0.8
LeafBend=0.2
LeafDistrib=3

[ParamLevel0]
0CurveRes=20
0CurveV=10
0Taper=0.96

[ParamLevel1]
1Branches=105
1BranchDist=0.3
1DownAngle=80
1DownAngleV=-22
1Rotate=137
1RotateV=25
1Length=0.23
1LengthV=0.02
1CurveRes=5
1Curve=12
1CurveBack=-42
1CurveV=30

[ParamLevel2]
2Branches=22
2DownAngle=42
2DownAngleV=12
2Rotate=-100
2RotateV=25
2Length=0.27
2LengthV=0.05
2CurveRes=2
2CurveV=40

[ParamLevel3]
3DownAngle=22
3DownAngleV=14
3Rotate=-90
3RotateV=50
