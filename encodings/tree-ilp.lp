\ This has a solution exactly when sgon <= 2. To turn one into a certificate:
\ sgon-sat decode FILE 2 SOLUTION --encoding tree-ilp --no-reduce
\ sgon-sat formula 39e3d2aa
\ The variables' names use these numbers for the vertices:
\ vertex 0 "1"
\ vertex 1 "2"
\ vertex 2 "3"
\ variable x1 cost[0]
\ variable x2 cost[1]
\ variable x3 cost[2]
\ variable x4 central[0]
\ variable x5 central[1]
\ variable x6 central[2]
\ variable x7 between[0, 1]
\ variable x8 between[1, 2]
\ variable x9 between[0, 2]
\ variable x10 same[0, 1]
\ variable x11 same[0, 2]
\ variable x12 same[1, 2]
\ variable x13 at[0, 0]
\ variable x14 at[1, 0]
\ variable x15 at[1, 1]
\ variable x16 at[2, 0]
\ variable x17 at[2, 1]
\ variable x18 at[2, 2]
\ variable x19 parent[0, 1]
\ variable x20 parent[0, 2]
\ variable x21 parent[1, 0]
\ variable x22 parent[1, 2]
\ variable x23 parent[2, 0]
\ variable x24 parent[2, 1]
\ variable x25 top[0]
\ variable x26 top[1]
\ variable x27 top[2]
\ variable x28 below[0, 0]
\ variable x29 below[0, 1]
\ variable x30 below[0, 2]
\ variable x31 below[1, 0]
\ variable x32 below[1, 1]
\ variable x33 below[1, 2]
\ variable x34 below[2, 0]
\ variable x35 below[2, 1]
\ variable x36 below[2, 2]
\ variable x37 excess[0]
\ variable x38 excess[1]
\ variable x39 excess[2]
\ variable x40 climbs[0, 1]
\ variable x41 climbs[0, 2]
\ variable x42 climbs[1, 0]
\ variable x43 climbs[1, 2]
\ variable x44 climbs[2, 0]
\ variable x45 climbs[2, 1]
\ variable x46 apart[0, 1]
\ variable x47 apart[1, 2]
\ variable x48 apart[0, 2]
\ variable x49 together[0, 1, 2]
\ variable x50 together[1, 0, 2]
\ variable x51 together[2, 0, 1]
\ variable x52 r_climbs[0, 1]
\ variable x53 r_climbs[0, 2]
\ variable x54 r_climbs[1, 0]
\ variable x55 r_climbs[1, 2]
\ variable x56 r_climbs[2, 0]
\ variable x57 r_climbs[2, 1]
\ variable x58 r_apart[0, 1]
\ variable x59 r_apart[1, 2]
\ variable x60 r_apart[0, 2]
\ variable x61 r_together[0, 1, 2]
\ variable x62 r_together[1, 0, 2]
\ variable x63 r_together[2, 0, 1]
Minimize
 cost: +0 x1 +0 x2 +0 x3 +0 x4 +0 x5 +0 x6 +0 x7
   +0 x8 +0 x9 +0 x10 +0 x11 +0 x12 +0 x13 +0 x14 +0 x15
   +0 x16 +0 x17 +0 x18 +0 x19 +0 x20 +0 x21 +0 x22 +0 x23
   +0 x24 +0 x25 +0 x26 +0 x27 +0 x28 +0 x29 +0 x30 +0 x31
   +0 x32 +0 x33 +0 x34 +0 x35 +0 x36 +0 x37 +0 x38 +0 x39
   +0 x40 +0 x41 +0 x42 +0 x43 +0 x44 +0 x45 +0 x46 +0 x47
   +0 x48 +0 x49 +0 x50 +0 x51 +0 x52 +0 x53 +0 x54 +0 x55
   +0 x56 +0 x57 +0 x58 +0 x59 +0 x60 +0 x61 +0 x62 +0 x63
Subject To
 r1: +1 x4 +1 x5 +1 x6 >= 1
 r2: +1 x10 +1 x4 <= 1
 r3: +1 x11 +1 x4 <= 1
 r4: +1 x10 +1 x11 <= 0
 r5: +1 x10 +1 x4 +1 x5 +1 x7 >= 1
 r6: +1 x11 +1 x4 +1 x6 +1 x9 >= 1
 r7: +1 x11 -1 x10 +1 x6 +1 x8 >= 0
 r8: +1 x10 -1 x11 +1 x5 +1 x8 >= 0
 r9: +1 x10 +1 x5 <= 1
 r10: +1 x12 +1 x5 <= 1
 r11: +1 x10 +1 x12 <= 0
 r12: +1 x12 -1 x10 +1 x6 +1 x9 >= 0
 r13: +1 x10 +1 x5 +1 x4 +1 x7 >= 1
 r14: +1 x12 +1 x5 +1 x6 +1 x8 >= 1
 r15: +1 x10 -1 x12 +1 x4 +1 x9 >= 0
 r16: +1 x11 +1 x6 <= 1
 r17: +1 x12 +1 x6 <= 1
 r18: +1 x11 +1 x12 <= 0
 r19: +1 x12 -1 x11 +1 x5 +1 x7 >= 0
 r20: +1 x11 -1 x12 +1 x4 +1 x7 >= 0
 r21: +1 x11 +1 x6 +1 x4 +1 x9 >= 1
 r22: +1 x12 +1 x6 +1 x5 +1 x8 >= 1
 r23: +1 x7 +1 x10 +1 x4 <= 1
 r24: +1 x7 +1 x10 +1 x5 <= 1
 r25: +1 x8 +1 x12 +1 x5 <= 1
 r26: +1 x8 +1 x12 +1 x6 <= 1
 r27: +1 x9 +1 x11 +1 x4 <= 1
 r28: +1 x9 +1 x11 +1 x6 <= 1
 r29: +1 x1 -1 x4 >= 0
 r30: +1 x1 +1 x5 -1 x12 -2 x4 >= -1
 r31: +1 x1 +1 x6 -1 x4 >= 0
 r32: +1 x2 -1 x5 >= 0
 r33: +1 x2 +1 x4 -1 x11 -2 x5 >= -1
 r34: +1 x2 +1 x6 -1 x5 >= 0
 r35: +1 x3 -1 x6 >= 0
 r36: +1 x3 +1 x5 -1 x6 >= 0
 r37: +1 x3 -1 x10 +1 x4 -2 x6 >= -1
 r38: +1 x1 +1 x2 +1 x3 +1 x7 +1 x8 +1 x9 <= 2
 r39: +1 x40 +1 x42 +1 x46 <= 1
 r40: +1 x52 -1 x40 >= 0
 r41: +1 x52 -2 x40 <= 0
 r42: +1 x54 -1 x42 >= 0
 r43: +1 x54 -2 x42 <= 0
 r44: +1 x58 -1 x46 >= 0
 r45: +1 x58 -2 x46 <= 0
 r46: +1 x43 +1 x45 +1 x47 <= 1
 r47: +1 x55 -1 x43 >= 0
 r48: +1 x55 -2 x43 <= 0
 r49: +1 x57 -1 x45 >= 0
 r50: +1 x57 -2 x45 <= 0
 r51: +1 x59 -1 x47 >= 0
 r52: +1 x59 -2 x47 <= 0
 r53: +1 x41 +1 x44 +1 x48 <= 1
 r54: +1 x53 -1 x41 >= 0
 r55: +1 x53 -2 x41 <= 0
 r56: +1 x56 -1 x44 >= 0
 r57: +1 x56 -2 x44 <= 0
 r58: +1 x60 -1 x48 >= 0
 r59: +1 x60 -2 x48 <= 0
 r60: +1 x61 -1 x56 -2 x49 >= -2
 r61: +1 x62 -1 x57 -2 x50 >= -2
 r62: +1 x63 -1 x55 -2 x51 >= -2
 r63: +1 x37 +1 x52 +1 x58 +1 x53 +1 x60 >= 1
 r64: +1 x37 +1 x52 +1 x58 +1 x53 +1 x60 -1 x54 -1 x61
   >= 0
 r65: +1 x37 +1 x52 +1 x58 +1 x53 +1 x60 -1 x56 >= 0
 r66: +1 x38 +1 x54 +1 x58 +1 x55 +1 x59 >= 1
 r67: +1 x38 +1 x54 +1 x58 +1 x55 +1 x59 -1 x52 -1 x62
   >= 0
 r68: +1 x38 +1 x54 +1 x58 +1 x55 +1 x59 -1 x57 >= 0
 r69: +1 x39 +1 x57 +1 x59 +1 x56 +1 x60 >= 1
 r70: +1 x39 +1 x57 +1 x59 +1 x56 +1 x60 -1 x55 >= 0
 r71: +1 x39 +1 x57 +1 x59 +1 x56 +1 x60 -1 x53 -1 x63
   >= 0
 r72: +1 x37 +1 x40 +1 x46 +1 x41 +1 x48 >= 1
 r73: +1 x38 +1 x42 +1 x46 +1 x43 +1 x47 >= 1
 r74: +1 x39 +1 x45 +1 x47 +1 x44 +1 x48 >= 1
 r75: +1 x37 +1 x38 +1 x39 +1 x58 +1 x59 +1 x60 <= 2
 r76: +1 x4 +1 x13 = 1
 r77: +1 x25 +1 x19 +1 x20 -1 x13 = 0
 r78: +1 x28 -1 x13 = 0
 r79: +1 x5 +1 x14 +1 x15 = 1
 r80: +1 x26 +1 x21 +1 x22 -1 x15 = 0
 r81: +1 x32 -1 x15 = 0
 r82: +1 x6 +1 x16 +1 x17 +1 x18 = 1
 r83: +1 x27 +1 x23 +1 x24 -1 x18 = 0
 r84: +1 x36 -1 x18 = 0
 r85: +1 x19 -1 x29 <= 0
 r86: +1 x29 -1 x15 <= 0
 r87: +1 x19 +1 x31 <= 1
 r88: +1 x30 -1 x33 +1 x19 <= 1
 r89: +1 x33 -1 x30 +1 x19 <= 1
 r90: +1 x20 -1 x30 <= 0
 r91: +1 x30 -1 x18 <= 0
 r92: +1 x20 +1 x34 <= 1
 r93: +1 x29 -1 x35 +1 x20 <= 1
 r94: +1 x35 -1 x29 +1 x20 <= 1
 r95: +1 x21 +1 x14 -1 x31 <= 0
 r96: +1 x31 -1 x13 <= 0
 r97: +1 x21 +1 x14 +1 x29 <= 1
 r98: +1 x33 -1 x30 +1 x21 +1 x14 <= 1
 r99: +1 x30 -1 x33 +1 x21 +1 x14 <= 1
 r100: +1 x22 -1 x33 <= 0
 r101: +1 x33 -1 x18 <= 0
 r102: +1 x22 +1 x35 <= 1
 r103: +1 x31 -1 x34 +1 x22 <= 1
 r104: +1 x34 -1 x31 +1 x22 <= 1
 r105: +1 x23 +1 x16 -1 x34 <= 0
 r106: +1 x34 -1 x13 <= 0
 r107: +1 x23 +1 x16 +1 x30 <= 1
 r108: +1 x35 -1 x29 +1 x23 +1 x16 <= 1
 r109: +1 x29 -1 x35 +1 x23 +1 x16 <= 1
 r110: +1 x24 +1 x17 -1 x35 <= 0
 r111: +1 x35 -1 x15 <= 0
 r112: +1 x24 +1 x17 +1 x33 <= 1
 r113: +1 x34 -1 x31 +1 x24 +1 x17 <= 1
 r114: +1 x31 -1 x34 +1 x24 +1 x17 <= 1
 r115: +1 x29 -1 x10 <= 0
 r116: +1 x29 +1 x25 <= 1
 r117: +1 x30 -1 x11 <= 0
 r118: +1 x30 +1 x25 <= 1
 r119: +1 x31 -1 x10 <= 0
 r120: +1 x31 +1 x26 <= 1
 r121: +1 x33 -1 x12 <= 0
 r122: +1 x33 +1 x26 <= 1
 r123: +1 x34 -1 x11 <= 0
 r124: +1 x34 +1 x27 <= 1
 r125: +1 x35 -1 x12 <= 0
 r126: +1 x35 +1 x27 <= 1
 r127: +1 x40 +1 x46 +1 x4 <= 1
 r128: +1 x40 +1 x46 -1 x28 +1 x31 >= 0
 r129: +1 x40 +1 x46 +1 x13 +1 x31 <= 2
 r130: +1 x40 +1 x46 -1 x29 +1 x32 >= 0
 r131: +1 x40 +1 x46 -1 x30 +1 x33 >= 0
 r132: +1 x41 +1 x48 +1 x4 <= 1
 r133: +1 x41 +1 x48 -1 x28 +1 x34 >= 0
 r134: +1 x41 +1 x48 +1 x13 +1 x34 <= 2
 r135: +1 x41 +1 x48 -1 x29 +1 x35 >= 0
 r136: +1 x41 +1 x48 -1 x30 +1 x36 >= 0
 r137: +1 x42 +1 x46 +1 x5 <= 1
 r138: +1 x42 +1 x46 -1 x31 +1 x28 >= 0
 r139: +1 x42 +1 x46 +1 x14 +1 x28 <= 2
 r140: +1 x42 +1 x46 -1 x32 +1 x29 >= 0
 r141: +1 x42 +1 x46 +1 x15 +1 x29 <= 2
 r142: +1 x42 +1 x46 -1 x33 +1 x30 >= 0
 r143: +1 x43 +1 x47 +1 x5 <= 1
 r144: +1 x43 +1 x47 -1 x31 +1 x34 >= 0
 r145: +1 x43 +1 x47 +1 x14 +1 x34 <= 2
 r146: +1 x43 +1 x47 -1 x32 +1 x35 >= 0
 r147: +1 x43 +1 x47 +1 x15 +1 x35 <= 2
 r148: +1 x43 +1 x47 -1 x33 +1 x36 >= 0
 r149: +1 x44 +1 x48 +1 x6 <= 1
 r150: +1 x44 +1 x48 -1 x34 +1 x28 >= 0
 r151: +1 x44 +1 x48 +1 x16 +1 x28 <= 2
 r152: +1 x44 +1 x48 -1 x35 +1 x29 >= 0
 r153: +1 x44 +1 x48 +1 x17 +1 x29 <= 2
 r154: +1 x44 +1 x48 -1 x36 +1 x30 >= 0
 r155: +1 x44 +1 x48 +1 x18 +1 x30 <= 2
 r156: +1 x45 +1 x47 +1 x6 <= 1
 r157: +1 x45 +1 x47 -1 x34 +1 x31 >= 0
 r158: +1 x45 +1 x47 +1 x16 +1 x31 <= 2
 r159: +1 x45 +1 x47 -1 x35 +1 x32 >= 0
 r160: +1 x45 +1 x47 +1 x17 +1 x32 <= 2
 r161: +1 x45 +1 x47 -1 x36 +1 x33 >= 0
 r162: +1 x45 +1 x47 +1 x18 +1 x33 <= 2
 r163: +1 x49 -1 x31 -1 x34 +1 x28 >= -1
 r164: +1 x49 -1 x32 -1 x35 +1 x29 >= -1
 r165: +1 x49 -1 x33 -1 x36 +1 x30 >= -1
 r166: +1 x50 -1 x28 -1 x34 +1 x31 >= -1
 r167: +1 x50 -1 x29 -1 x35 +1 x32 >= -1
 r168: +1 x50 -1 x30 -1 x36 +1 x33 >= -1
 r169: +1 x51 -1 x28 -1 x31 +1 x34 >= -1
 r170: +1 x51 -1 x29 -1 x32 +1 x35 >= -1
 r171: +1 x51 -1 x30 -1 x33 +1 x36 >= -1
 r172: +1 x37 -1 x1 >= 0
 r173: +1 x38 -1 x2 >= 0
 r174: +1 x39 -1 x3 >= 0
 r175: +1 x46 -1 x7 >= 0
 r176: +1 x47 -1 x8 >= 0
 r177: +1 x48 -1 x9 >= 0
Bounds
 0 <= x1 <= 2
 0 <= x2 <= 2
 0 <= x3 <= 2
 0 <= x4 <= 1
 0 <= x5 <= 1
 0 <= x6 <= 1
 0 <= x7 <= 1
 0 <= x8 <= 1
 0 <= x9 <= 1
 0 <= x10 <= 1
 0 <= x11 <= 1
 0 <= x12 <= 1
 0 <= x13 <= 1
 0 <= x14 <= 1
 0 <= x15 <= 1
 0 <= x16 <= 1
 0 <= x17 <= 1
 0 <= x18 <= 1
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
 0 <= x31 <= 1
 0 <= x32 <= 1
 0 <= x33 <= 1
 0 <= x34 <= 1
 0 <= x35 <= 1
 0 <= x36 <= 1
 0 <= x37 <= 2
 0 <= x38 <= 2
 0 <= x39 <= 2
 0 <= x40 <= 1
 0 <= x41 <= 1
 0 <= x42 <= 1
 0 <= x43 <= 1
 0 <= x44 <= 1
 0 <= x45 <= 1
 0 <= x46 <= 1
 0 <= x47 <= 1
 0 <= x48 <= 1
 0 <= x49 <= 1
 0 <= x50 <= 1
 0 <= x51 <= 1
 0 <= x52 <= 2
 0 <= x53 <= 2
 0 <= x54 <= 2
 0 <= x55 <= 2
 0 <= x56 <= 2
 0 <= x57 <= 2
 0 <= x58 <= 2
 0 <= x59 <= 2
 0 <= x60 <= 2
 0 <= x61 <= 2
 0 <= x62 <= 2
 0 <= x63 <= 2
General
 x1 x2 x3 x4 x5 x6 x7 x8
   x9 x10 x11 x12 x13 x14 x15 x16
   x17 x18 x19 x20 x21 x22 x23 x24
   x25 x26 x27 x28 x29 x30 x31 x32
   x33 x34 x35 x36 x37 x38 x39 x40
   x41 x42 x43 x44 x45 x46 x47 x48
   x49 x50 x51 x52 x53 x54 x55 x56
   x57 x58 x59 x60 x61 x62 x63
End
