\ Two crews take turns, leg by leg, on a ferry that sails the same loop for ever.
\ They get to share every leg only if the loop has an odd number of legs.
\ Which such loop takes the fewest minutes?
Minimize
 minutes: 25 port_holm + 25 holm_port + 20 holm_skerry + 35 skerry_holm
        + 30 skerry_ness + 30 ness_skerry + 15 ness_port + 20 port_ness
        + 95 port_skerry + 20 ness_voe + 40 voe_skerry + 45 voe_port
Subject To
 port:   port_holm + port_ness + port_skerry - holm_port - ness_port - voe_port = 0
 holm:   holm_port + holm_skerry - port_holm - skerry_holm = 0
 skerry: skerry_holm + skerry_ness - holm_skerry - ness_skerry - port_skerry - voe_skerry = 0
 ness:   ness_skerry + ness_port + ness_voe - skerry_ness - port_ness = 0
 voe:    voe_skerry + voe_port - ness_voe = 0
 odd:    port_holm + holm_port + holm_skerry + skerry_holm + skerry_ness + ness_skerry
       + ness_port + port_ness + port_skerry + ness_voe + voe_skerry + voe_port - 2 leg_pairs = 1
General
 port_holm holm_port holm_skerry skerry_holm skerry_ness ness_skerry
 ness_port port_ness port_skerry ness_voe voe_skerry voe_port leg_pairs
End
