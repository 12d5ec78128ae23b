\ Pallets go from two dairies to three shops, by road or through a rail depot.
\ Rail is cheap, but a wagon takes three pallets and runs only when full,
\ so the number of pallets that go by rail must be a multiple of 3.
Minimize
 cost: 9 north_ash + 11 north_birch + 14 north_cedar
     + 13 south_ash + 10 south_birch + 12 south_cedar
     + 2 north_rail + 3 south_rail + 5 rail_ash + 4 rail_birch + 3 rail_cedar
Subject To
 north: north_ash + north_birch + north_cedar + north_rail <= 14
 south: south_ash + south_birch + south_cedar + south_rail <= 12
 depot: north_rail + south_rail - rail_ash - rail_birch - rail_cedar = 0
 ash:   north_ash + south_ash + rail_ash = 8
 birch: north_birch + south_birch + rail_birch = 9
 cedar: north_cedar + south_cedar + rail_cedar = 6
 full:  north_rail + south_rail - 3 wagons = 0
Bounds
 north_rail <= 7
 south_rail <= 7
General
 north_ash north_birch north_cedar south_ash south_birch south_cedar
 north_rail south_rail rail_ash rail_birch rail_cedar wagons
End
