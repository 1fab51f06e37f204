\ This has a solution exactly when sgon <= 2. To turn one into a certificate:
\ sgon-sat decode FILE 2 SOLUTION --encoding bond-ilp --no-reduce
\ sgon-sat formula 451eb17d
\ The variables' names use these numbers for the vertices:
\ vertex 0 "1"
\ vertex 1 "2"
\ vertex 2 "3"
\ variable x1 branch[{0}]
\ variable x2 branch[{1}]
\ variable x3 branch[{2}]
\ variable x4 central[0]
\ variable x5 central[1]
\ variable x6 central[2]
\ variable x7 between[0, 1]
\ variable x8 between[1, 2]
\ variable x9 between[0, 2]
\ variable x10 cost[0]
\ variable x11 cost[1]
\ variable x12 cost[2]
\ variable x13 chosen[{0}]
\ variable x14 chosen[{1}]
\ variable x15 chosen[{2}]
\ variable x16 excess[0]
\ variable x17 excess[1]
\ variable x18 excess[2]
\ variable x19 climbs[0, 1]
\ variable x20 climbs[0, 2]
\ variable x21 climbs[1, 0]
\ variable x22 climbs[1, 2]
\ variable x23 climbs[2, 0]
\ variable x24 climbs[2, 1]
\ variable x25 apart[0, 1]
\ variable x26 apart[1, 2]
\ variable x27 apart[0, 2]
\ variable x28 together[0, 1, 2]
\ variable x29 together[1, 0, 2]
\ variable x30 together[2, 0, 1]
\ variable x31 r_climbs[0, 1]
\ variable x32 r_climbs[0, 2]
\ variable x33 r_climbs[1, 0]
\ variable x34 r_climbs[1, 2]
\ variable x35 r_climbs[2, 0]
\ variable x36 r_climbs[2, 1]
\ variable x37 r_apart[0, 1]
\ variable x38 r_apart[1, 2]
\ variable x39 r_apart[0, 2]
\ variable x40 r_together[0, 1, 2]
\ variable x41 r_together[1, 0, 2]
\ variable x42 r_together[2, 0, 1]
\ variable x43 beside[0]
\ variable x44 beside[1]
\ variable x45 beside[2]
Minimize
 cost: +0 x1 +0 x2 +0 x3 +0 x4 +0 x5 +0 x6 +0 x7
   +0 x8 +0 x9 +0 x10 +0 x11 +0 x12 +0 x13 +0 x14 +0 x15
   +0 x16 +0 x17 +0 x18 +0 x19 +0 x20 +0 x21 +0 x22 +0 x23
   +0 x24 +0 x25 +0 x26 +0 x27 +0 x28 +0 x29 +0 x30 +0 x31
   +0 x32 +0 x33 +0 x34 +0 x35 +0 x36 +0 x37 +0 x38 +0 x39
   +0 x40 +0 x41 +0 x42 +0 x43 +0 x44 +0 x45
Subject To
 r1: +1 x4 +1 x1 = 1
 r2: +1 x10 -1 x4 >= 0
 r3: +1 x5 +1 x2 = 1
 r4: +1 x11 -1 x5 >= 0
 r5: +1 x6 +1 x3 = 1
 r6: +1 x12 -1 x6 >= 0
 r7: +1 x7 -1 x1 +1 x5 >= 0
 r8: +1 x9 -1 x1 +1 x6 >= 0
 r9: +1 x7 -1 x2 +1 x4 >= 0
 r10: +1 x8 -1 x2 +1 x6 >= 0
 r11: +1 x9 -1 x3 +1 x4 >= 0
 r12: +1 x8 -1 x3 +1 x5 >= 0
 r13: +1 x10 +1 x11 +1 x12 +1 x7 +1 x8 +1 x9 <= 2
 r14: +1 x19 +1 x21 +1 x25 <= 1
 r15: +1 x31 -1 x19 >= 0
 r16: +1 x31 -2 x19 <= 0
 r17: +1 x33 -1 x21 >= 0
 r18: +1 x33 -2 x21 <= 0
 r19: +1 x37 -1 x25 >= 0
 r20: +1 x37 -2 x25 <= 0
 r21: +1 x22 +1 x24 +1 x26 <= 1
 r22: +1 x34 -1 x22 >= 0
 r23: +1 x34 -2 x22 <= 0
 r24: +1 x36 -1 x24 >= 0
 r25: +1 x36 -2 x24 <= 0
 r26: +1 x38 -1 x26 >= 0
 r27: +1 x38 -2 x26 <= 0
 r28: +1 x20 +1 x23 +1 x27 <= 1
 r29: +1 x32 -1 x20 >= 0
 r30: +1 x32 -2 x20 <= 0
 r31: +1 x35 -1 x23 >= 0
 r32: +1 x35 -2 x23 <= 0
 r33: +1 x39 -1 x27 >= 0
 r34: +1 x39 -2 x27 <= 0
 r35: +1 x40 -1 x35 -2 x28 >= -2
 r36: +1 x41 -1 x36 -2 x29 >= -2
 r37: +1 x42 -1 x34 -2 x30 >= -2
 r38: +1 x16 +1 x31 +1 x37 +1 x32 +1 x39 >= 1
 r39: +1 x16 +1 x31 +1 x37 +1 x32 +1 x39 -1 x33 -1 x40
   >= 0
 r40: +1 x16 +1 x31 +1 x37 +1 x32 +1 x39 -1 x35 >= 0
 r41: +1 x17 +1 x33 +1 x37 +1 x34 +1 x38 >= 1
 r42: +1 x17 +1 x33 +1 x37 +1 x34 +1 x38 -1 x31 -1 x41
   >= 0
 r43: +1 x17 +1 x33 +1 x37 +1 x34 +1 x38 -1 x36 >= 0
 r44: +1 x18 +1 x36 +1 x38 +1 x35 +1 x39 >= 1
 r45: +1 x18 +1 x36 +1 x38 +1 x35 +1 x39 -1 x34 >= 0
 r46: +1 x18 +1 x36 +1 x38 +1 x35 +1 x39 -1 x32 -1 x42
   >= 0
 r47: +1 x16 +1 x19 +1 x25 +1 x20 +1 x27 >= 1
 r48: +1 x17 +1 x21 +1 x25 +1 x22 +1 x26 >= 1
 r49: +1 x18 +1 x24 +1 x26 +1 x23 +1 x27 >= 1
 r50: +1 x16 +1 x17 +1 x18 +1 x37 +1 x38 +1 x39 <= 2
 r51: +1 x19 +1 x25 -1 x13 <= 0
 r52: +1 x19 +1 x25 -1 x13 >= 0
 r53: +1 x20 +1 x27 -1 x13 <= 0
 r54: +1 x20 +1 x27 -1 x13 >= 0
 r55: +1 x21 +1 x25 -1 x14 <= 0
 r56: +1 x21 +1 x25 -1 x14 >= 0
 r57: +1 x22 +1 x26 -1 x14 <= 0
 r58: +1 x22 +1 x26 -1 x14 >= 0
 r59: +1 x23 +1 x27 -1 x15 <= 0
 r60: +1 x23 +1 x27 -1 x15 >= 0
 r61: +1 x24 +1 x26 -1 x15 <= 0
 r62: +1 x24 +1 x26 -1 x15 >= 0
 r63: +1 x1 -1 x13 <= 0
 r64: +1 x2 -1 x14 <= 0
 r65: +1 x3 -1 x15 <= 0
 r66: +1 x4 +1 x13 <= 1
 r67: +1 x5 +1 x14 <= 1
 r68: +1 x6 +1 x15 <= 1
 r69: +1 x16 -1 x10 >= 0
 r70: +1 x17 -1 x11 >= 0
 r71: +1 x18 -1 x12 >= 0
 r72: +1 x25 -1 x7 >= 0
 r73: +1 x26 -1 x8 >= 0
 r74: +1 x27 -1 x9 >= 0
 r75: +1 x43 -1 x4 -1 x5 -1 x6 -1 x7 -1 x8 -1 x9
   +2 x1 >= 0
 r76: +1 x44 -1 x4 -1 x5 -1 x6 -1 x7 -1 x8 -1 x9
   +2 x2 >= 0
 r77: +1 x45 -1 x4 -1 x5 -1 x6 -1 x7 -1 x8 -1 x9
   +2 x3 >= 0
 r78: +2 x13 +1 x43 <= 2
 r79: +2 x14 +1 x44 <= 2
 r80: +2 x15 +1 x45 <= 2
 r81: +1 x31 +1 x37 -1 x19 -1 x25 <= 0
 r82: +1 x32 +1 x39 -1 x20 -1 x27 <= 0
 r83: +1 x33 +1 x37 -1 x21 -1 x25 <= 0
 r84: +1 x34 +1 x38 -1 x22 -1 x26 <= 0
 r85: +1 x35 +1 x39 -1 x23 -1 x27 <= 0
 r86: +1 x36 +1 x38 -1 x24 -1 x26 <= 0
Bounds
 0 <= x1 <= 1
 0 <= x2 <= 1
 0 <= x3 <= 1
 0 <= x4 <= 1
 0 <= x5 <= 1
 0 <= x6 <= 1
 0 <= x7 <= 1
 0 <= x8 <= 1
 0 <= x9 <= 1
 0 <= x10 <= 2
 0 <= x11 <= 2
 0 <= x12 <= 2
 0 <= x13 <= 1
 0 <= x14 <= 1
 0 <= x15 <= 1
 0 <= x16 <= 2
 0 <= x17 <= 2
 0 <= x18 <= 2
 0 <= x19 <= 1
 0 <= x20 <= 1
 0 <= x21 <= 1
 0 <= x22 <= 1
 0 <= x23 <= 1
 0 <= x24 <= 1
 0 <= x25 <= 1
 0 <= x26 <= 1
 0 <= x27 <= 1
 0 <= x28 <= 1
 0 <= x29 <= 1
 0 <= x30 <= 1
 0 <= x31 <= 2
 0 <= x32 <= 2
 0 <= x33 <= 2
 0 <= x34 <= 2
 0 <= x35 <= 2
 0 <= x36 <= 2
 0 <= x37 <= 2
 0 <= x38 <= 2
 0 <= x39 <= 2
 0 <= x40 <= 2
 0 <= x41 <= 2
 0 <= x42 <= 2
 0 <= x43 <= 2
 0 <= x44 <= 2
 0 <= x45 <= 2
General
 x1 x2 x3 x4 x5 x6 x7 x8
   x9 x10 x11 x12 x13 x14 x15 x16
   x17 x18 x19 x20 x21 x22 x23 x24
   x25 x26 x27 x28 x29 x30 x31 x32
   x33 x34 x35 x36 x37 x38 x39 x40
   x41 x42 x43 x44 x45
End
