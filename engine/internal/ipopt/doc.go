// Package ipopt runs Ipopt itself on a bilinear program, as a yardstick for
// package ipm. It is empty without the build tag ipopt, which needs cgo and the
// library (Debian's coinor-libipopt-dev), and only its benchmark uses it:
//
//	go test -tags ipopt ./engine/internal/ipopt -run '^$' -bench . -benchtime 5x
package ipopt
