//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// vectorPaths honours GODEBUG: cpu.avx512f=off leaves AVX2, and cpu.avx2=off leaves neither.
func vectorPaths() (usable []path) {
	if cpu.X86.HasAVX2 && cpu.X86.HasAVX512F {
		usable = append(usable, path{
			name: "AVX-512", width: 8,
			fill: fillAVX512, pullSign: pullSignAVX512, pullDistance: pullDistanceAVX512, weigh: weighAVX512, move: moveAVX512,
			constrict: constrictAVX512, steer: steerAVX512, cross: crossAVX512, settle: settleAVX512, phasors: phasorsAVX512, price: priceAVX512,
		})
	}
	if cpu.X86.HasAVX2 {
		usable = append(usable, path{
			name: "AVX2", width: 4,
			fill: fillAVX2, pullSign: pullSignAVX2, pullDistance: pullDistanceAVX2, weigh: weighAVX2, move: moveAVX2,
			constrict: constrictAVX2, steer: steerAVX2, cross: crossAVX2, settle: settleAVX2, phasors: phasorsAVX2, price: priceAVX2,
		})
	}
	return usable
}
