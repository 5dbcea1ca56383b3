# A Scots pine of 19 m, with a long bare trunk and a clumped crown.
[General]
Bark=plated
LeafShape=needles twigs
LeafColor={0.422,0.452,0.33}
Shape=2
Levels=3
Scale=18
ScaleV=3
BaseSize=0.55
Ratio=0.015
RatioPower=1.1
Flare=0.5
Lobes=4
LobeDepth=0.04
AttractionUp=1
Leaves=13
LeafScale=0.55
LeafBend=0.3
LeafDistrib=0

[ParamLevel0]
0CurveRes=14
0Curve=6
0CurveV=65
0Taper=0.95

[ParamLevel1]
1Branches=24
1BranchDist=0.4
1DownAngle=82
1DownAngleV=-18
1Rotate=137
1RotateV=45
1Length=0.27
1LengthV=0.03
1SegSplits=0.35
1SplitAngle=80
1CurveRes=6
1Curve=8
1CurveBack=-26
1CurveV=120

[ParamLevel2]
2Branches=20
2DownAngle=50
2DownAngleV=15
2Rotate=-88
2RotateV=25
2Length=0.36
2LengthV=0.06
2CurveRes=3
2CurveV=110

[ParamLevel3]
3DownAngle=42
3DownAngleV=22
3Rotate=137
3RotateV=40
