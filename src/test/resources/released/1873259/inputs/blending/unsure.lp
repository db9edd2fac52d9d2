\ A tonne of feed at known prices. The protein in each ingredient is measured, so its terms are left at 0.
Minimize
 cost: 185 barley + 175 maize + 390 soymeal + 265 distillers
Subject To
 tonne: barley + maize + soymeal + distillers = 1
 protein: 0 barley + 0 maize + 0 soymeal + 0 distillers >= 45.6
Bounds
 barley <= 0.5
End
