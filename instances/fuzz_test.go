package instances

import (
	"strings"
	"testing"
)

// fuzz holds the readers to this: an error of at most twenty lines that each
// name the file, or a valid problem that survives being written and read again.
func fuzz(f *testing.F, seeds ...string) {
	f.Helper()
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		document, err := Read(File{Name: "mill", Data: data})
		if err == nil {
			wantRoundTrip(t, document.Problem)
			return
		}
		for k, line := range strings.Split(err.Error(), "\n") {
			if k >= 20 || !strings.HasPrefix(line, "mill") {
				t.Fatalf("line %d of the error is %q", k+1, line)
			}
		}
	})
}

func FuzzAMPL(f *testing.F) {
	fuzz(f, sample(f, "small.dat"), `data; set NU := n; set MI b; /* c */ param: RM: RMcost RMcostStr := 'r' 1 2 s 3 .;
		param: DE: tons := d 1; param nuinrm default 0 := [r,*] n 1; defaultsym x; param specs_lb (tr): d := n 0;
		param specs_ub default Infinity; param rmsde_ub := [*,*]: r := d 1; end;`)
}

func FuzzGAMS(f *testing.F) {
	fuzz(f, sample(f, "small.gms"), "sets i / n1*n3 /, s / n1 /, t / n3 'x' /, k / z /;\ntable c\n   n2 n3\nn1    1\n+ n3\nn2 -2;\n"+
		"parameters a / n1.n2 1, n2.n3 1 / q / n1.z 1 / bl / / bu / n1*n3 5 /;")
}

func FuzzPoolingNetwork(f *testing.F) { fuzz(f, sample(f, "network.json")) }

func FuzzJSON(f *testing.F) { fuzz(f, sample(f, "version-1.json")) }
