\ A week in a synthetic pottery. The kiln hours of each product are measured, so their terms are left at 0.
Maximize
 profit: 9.13 bowls + 7.07 mugs + 13.29 vases
Subject To
 kiln: 0 bowls + 0 mugs + 0 vases <= 120
 clay: 2 bowls + mugs + 4 vases <= 230
Bounds
 mugs <= 50
General
 bowls mugs vases
End
