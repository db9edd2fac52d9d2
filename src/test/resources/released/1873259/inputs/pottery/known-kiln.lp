\ A week in a synthetic pottery.
Maximize
 profit: 9 bowls + 6 mugs + 14 vases
Subject To
 kiln: 1.2 bowls + 0.8 mugs + 1.85 vases <= 120
 clay: 2 bowls + mugs + 4 vases <= 230
Bounds
 mugs <= 50
End
