/* Where to open depots, and which customers each should serve.  */

param depots;
param customers;
set D := 1..depots;
set C := 1..customers;
param rent{d in D} := 300 + (d * 7919) mod 200;
param cost{d in D, c in C} := 10 + (d * d * 131 + c * c * 71 + d * c * 37) mod 211;

var open{D} binary;
var share{D, C} >= 0;

minimize total:
  sum{d in D} (rent[d] * open[d] + sum{c in C} cost[d, c] * share[d, c]);
s.t. served{c in C}: sum{d in D} share[d, c] = 1;
s.t. only_if_open{d in D, c in C}: share[d, c] <= open[d];

data;
param depots := 25;
param customers := 80;
end;
