# A silver birch of 16 m, with white bark and drooping twigs.
[General]
Bark=birch
LeafShape=toothed twigs
LeafColor={0.412,0.47,0.332}
Shape=7
Levels=3
Scale=15
ScaleV=2.5
BaseSize=0.28
Ratio=0.0105
RatioPower=1.45
Flare=0.7
Lobes=3
LobeDepth=0.04
AttractionUp=-2.4
Leaves=9
LeafScale=0.55
LeafScaleX=0.85
LeafBend=0.1

[ParamLevel0]
0SegSplits=0.15
0SplitAngle=14
0CurveRes=9
0Curve=8
0CurveV=60

[ParamLevel1]
1Branches=38
1DownAngle=34
1DownAngleV=-14
1Rotate=140
1RotateV=30
1Length=0.29
1LengthV=0.03
1CurveRes=7
1Curve=8
1CurveBack=50
1CurveV=90

[ParamLevel2]
2Branches=12
2DownAngle=50
2DownAngleV=15
2Rotate=140
2RotateV=30
2Length=0.55
2LengthV=0.12
2CurveRes=5
2Curve=25
2CurveV=60

[ParamLevel3]
3DownAngle=35
3DownAngleV=20
3Rotate=137
3RotateV=40
