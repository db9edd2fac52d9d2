\ Next month's 100 tonnes of feed, at prices that are not known yet.
Minimize
 cost: 0 maize + 0 wheat + 0 barley + 0 soymeal + 0 rapemeal
Subject To
 tonnes: maize + wheat + barley + soymeal + rapemeal = 100
 protein: 0.08 maize + 0.12 wheat + 0.10 barley + 0.46 soymeal + 0.34 rapemeal >= 18
 fibre: 0.02 maize + 0.025 wheat + 0.05 barley + 0.04 soymeal + 0.12 rapemeal <= 5
End
