package bench

import (
	"testing"

	"github.com/topdownavl/avl/bench/internal/workload"
)

// BenchmarkSpeed runs each cell of the long comparison at its nominal size, as in
// Speed/int/100k/Set/map=avl. Its figures are for one key, or one entry of a full scan.
func BenchmarkSpeed(b *testing.B) {
	for _, c := range workload.Cells(true) {
		for _, s := range c.Subjects {
			b.Run(c.Name()+"/map="+string(s), func(b *testing.B) {
				trial := c.Prepare(c.Size)
				var ns, mallocs float64
				for b.Loop() {
					timing, err := trial(s).Time()
					if err != nil {
						b.Fatal(err)
					}
					ns, mallocs = ns+timing.Ns, mallocs+timing.Mallocs
				}
				b.ReportMetric(ns/float64(b.N), "ns/op")
				b.ReportMetric(mallocs/float64(b.N), "mallocs/op")
			})
		}
	}
}
