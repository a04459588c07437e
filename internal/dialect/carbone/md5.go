package carbone

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// md5Hex is RFC 1321. Package crypto/md5 would add 49 KiB to the wasm.
func md5Hex(text string) (hex []byte) {
	message := append([]byte(text), 0x80)
	for len(message)%64 != 56 {
		message = append(message, 0)
	}
	message = binary.LittleEndian.AppendUint64(message, uint64(len(text))*8)
	var sines [64]uint32
	for i := range sines {
		sines[i] = uint32(math.Abs(math.Sin(float64(i+1))) * (1 << 32))
	}
	state := [4]uint32{0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476}
	for ; len(message) > 0; message = message[64:] {
		a, b, c, d := state[0], state[1], state[2], state[3]
		for i := range sines {
			mixed, word := b&c|^b&d, i
			switch i / 16 {
			case 1:
				mixed, word = d&b|^d&c, 5*i+1
			case 2:
				mixed, word = b^c^d, 3*i+5
			case 3:
				mixed, word = c^(b|^d), 7*i
			}
			const shifts = "\x07\x0c\x11\x16\x05\x09\x0e\x14\x04\x0b\x10\x17\x06\x0a\x0f\x15"
			mixed += a + sines[i] + binary.LittleEndian.Uint32(message[word%16*4:])
			a, d, c, b = d, c, b, b+bits.RotateLeft32(mixed, int(shifts[i/16*4+i%4]))
		}
		state = [4]uint32{state[0] + a, state[1] + b, state[2] + c, state[3] + d}
	}
	for i := range 32 {
		hex = append(hex, "0123456789abcdef"[state[i/8]>>((i%8^1)*4)&15])
	}
	return hex
}
