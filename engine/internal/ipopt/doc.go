// Package ipopt runs Ipopt itself on a bilinear program, as a yardstick for
// package ipm. It is empty without the build tag ipopt, which needs cgo and the
// library (Debian's coinor-libipopt-dev), and only its benchmark uses it. Time it
// with OpenBLAS (libopenblas0-serial), which about halves Ipopt's time. taskset
// holds both methods to one core, whatever threads Ipopt's libraries would use:
//
//	taskset -c 0 go test -tags ipopt ./engine/internal/ipopt -run '^$' -bench . -benchtime 8x -timeout 0 -limit 60s
package ipopt
