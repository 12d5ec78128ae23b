* Four nurses, four shifts, one shift each, with the least total reluctance.
* Shifts away from the home ward are swapped in pairs with the other hospital,
* so their number must be even.
NAME          ROSTER
ROWS
 N  RELUCT
 E  NURSE1
 E  NURSE2
 E  NURSE3
 E  NURSE4
 E  EARLY
 E  LATE
 E  NIGHT
 E  CLINIC
 E  AWAY
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    N1EARLY   RELUCT               1   NURSE1               1
    N1EARLY   EARLY                1
    N1LATE    RELUCT               4   NURSE1               1
    N1LATE    LATE                 1
    N1NIGHT   RELUCT               7   NURSE1               1
    N1NIGHT   NIGHT                1
    N1CLINIC  RELUCT               3   NURSE1               1
    N1CLINIC  CLINIC               1   AWAY                 1
    N2EARLY   RELUCT               5   NURSE2               1
    N2EARLY   EARLY                1
    N2LATE    RELUCT               2   NURSE2               1
    N2LATE    LATE                 1   AWAY                 1
    N2NIGHT   RELUCT               6   NURSE2               1
    N2NIGHT   NIGHT                1   AWAY                 1
    N2CLINIC  RELUCT               6   NURSE2               1
    N2CLINIC  CLINIC               1
    N3EARLY   RELUCT               6   NURSE3               1
    N3EARLY   EARLY                1
    N3LATE    RELUCT               5   NURSE3               1
    N3LATE    LATE                 1   AWAY                 1
    N3NIGHT   RELUCT               2   NURSE3               1
    N3NIGHT   NIGHT                1
    N3CLINIC  RELUCT               4   NURSE3               1
    N3CLINIC  CLINIC               1
    N4EARLY   RELUCT               3   NURSE4               1
    N4EARLY   EARLY                1   AWAY                 1
    N4LATE    RELUCT               6   NURSE4               1
    N4LATE    LATE                 1
    N4NIGHT   RELUCT               8   NURSE4               1
    N4NIGHT   NIGHT                1
    N4CLINIC  RELUCT               1   NURSE4               1
    N4CLINIC  CLINIC               1
    SWAPS     AWAY                -2
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       NURSE1               1   EARLY                1
    RHS       NURSE2               1   LATE                 1
    RHS       NURSE3               1   NIGHT                1
    RHS       NURSE4               1   CLINIC               1
BOUNDS
 BV BOUND     N1EARLY
 BV BOUND     N1LATE
 BV BOUND     N1NIGHT
 BV BOUND     N1CLINIC
 BV BOUND     N2EARLY
 BV BOUND     N2LATE
 BV BOUND     N2NIGHT
 BV BOUND     N2CLINIC
 BV BOUND     N3EARLY
 BV BOUND     N3LATE
 BV BOUND     N3NIGHT
 BV BOUND     N3CLINIC
 BV BOUND     N4EARLY
 BV BOUND     N4LATE
 BV BOUND     N4NIGHT
 BV BOUND     N4CLINIC
 FR BOUND     SWAPS
ENDATA
