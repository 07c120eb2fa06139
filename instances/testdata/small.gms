$ontext
Two sources, two pools of which one feeds the other, and a product.
$offtext
$eolcom #
set i    / 1*5 /;   # nodes
set s(i) / 1*2 /;
set t(i) / 5*5 /;
set k    / 1*2 /;
alias (i,j);

table c(i,j)
        3      4      5
  1  7.00   0.00   0.00
  2  0.00  12.50  -2.00
  3  0.00   0.25   0.00
  4  0.00   0.00 -14.00 ;

table a(i,j)
     3  4  5
  1  1  0  0
  2  0  1  1
  3  0  1  0
  4  0  0  1 ;

table q(i,k)
       1     2
  1  3.5   0.0
  2  1.0  20.0
  5  2.0   0.0 ;

parameter bl(i) / 1  0
                  5 10 / ;
parameter bu(i) / 1 70
                  2 80
                  3 40
                  4 50
                  5 60 / ;

$include xmodel.gms
