# A black oak of 15 m: broad, forked and crooked.
[General]
Bark=bark
LeafShape=lobed twigs
LeafColor={0.411,0.471,0.272}
Shape=2
Levels=3
Scale=13
ScaleV=2.5
BaseSize=0.3
Ratio=0.032
RatioPower=1.4
Flare=1.1
Lobes=5
LobeDepth=0.08
AttractionUp=0.8
Leaves=7
LeafScale=0.8
LeafBend=0.5
LeafDistrib=0

[ParamLevel0]
0SegSplits=0.9
0SplitAngle=48
0SplitAngleV=8
0CurveRes=5
0CurveV=70
0Taper=0.98

[ParamLevel1]
1Branches=30
1DownAngle=48
1DownAngleV=-14
1Rotate=137
1RotateV=30
1Length=0.56
1LengthV=0.03
1SegSplits=0.35
1SplitAngle=70
1SplitAngleV=15
1CurveRes=8
1Curve=18
1CurveBack=-20
1CurveV=170

[ParamLevel2]
2Branches=28
2DownAngle=52
2DownAngleV=15
2Rotate=140
2RotateV=30
2Length=0.33
2LengthV=0.06
2CurveRes=3
2Curve=-20
2CurveV=150

[ParamLevel3]
3DownAngle=52
3DownAngleV=22
3Rotate=137
3RotateV=40
