package benchmark

import (
	"archive/zip"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/eualab/eualab/sim"
)

// array is one member of an .npz file, in row-major order.
type array struct {
	name, dtype string
	shape       []int
	data        []byte
}

func floats(name string, numbers []float64, shape ...int) array {
	return array{name, "<f8", shape, littleEndian(numbers)}
}

// WriteArrays writes an instance as the .npz file that numpy.load reads.
func WriteArrays(w io.Writer, in *sim.Instance) error {
	s, p := in.Scenario, in.Problem
	servers, users := len(s.Servers), len(s.Users)
	var serverPositions, userPositions, radius []float64
	for _, server := range s.Servers {
		serverPositions, radius = append(serverPositions, server.Position[:]...), append(radius, server.Radius)
	}
	covers := make([]byte, users*servers)
	for user, covering := range p.Covering {
		userPositions = append(userPositions, s.Users[user].Position[:]...)
		for _, server := range covering {
			covers[user*servers+server] = 1
		}
	}
	archive := zip.NewWriter(w)
	for _, a := range []array{
		floats("capacity", slices.Concat(p.Capacity...), servers, len(s.Resources)),
		floats("demand", slices.Concat(p.Demand...), users, len(s.Resources)),
		{"covers", "|b1", []int{users, servers}, covers},
		floats("server_positions", serverPositions, servers, 2),
		floats("user_positions", userPositions, users, 2),
		floats("radius", radius, servers),
	} {
		member, err := archive.Create(a.name + ".npy")
		if err == nil {
			_, err = member.Write(append(a.header(), a.data...))
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

// header is that of the .npy format, version 1.0: a Python dict, padded so that the data starts at a multiple of 64.
func (a array) header() []byte {
	const magic, align = "\x93NUMPY\x01\x00", 64
	var shape strings.Builder
	for _, length := range a.shape {
		fmt.Fprintf(&shape, "%d,", length)
	}
	dict := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s)}", a.dtype, &shape)
	dict += strings.Repeat(" ", align-1-(len(magic)+2+len(dict))%align) + "\n"
	return append(binary.LittleEndian.AppendUint16([]byte(magic), uint16(len(dict))), dict...)
}
