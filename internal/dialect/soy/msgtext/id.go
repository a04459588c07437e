package msgtext

import (
	"math/bits"

	"github.com/proviso-engine/proviso/internal/text/messages/icu"
)

// ID returns the number that Soy's tools give the message. The meaning is nil if it has none.
func (m *Message) ID(meaning *string) uint64 {
	var text []byte
	if len(m.genders) > 0 || len(m.Text) == 1 && m.Text[0].Cases != nil {
		text = m.gendered().Append(nil, func(dst []byte, text string, _, _ bool) []byte { return append(dst, text...) })
	} else {
		for _, part := range m.Text {
			text = append(text, part.Text...)
		}
	}
	id := fingerprint(string(text))
	if meaning != nil {
		id = bits.RotateLeft64(id, 1) + fingerprint(*meaning)
	}
	return id &^ (1 << 63)
}

// gendered returns the text inside a select for each gender, the first outermost.
func (m *Message) gendered() icu.Message {
	text := m.Text
	for i := len(m.genders) - 1; i >= 0; i-- {
		text = icu.Message{{Kind: icu.Select, Text: m.genders[i].Name, Cases: []icu.Case{{Key: "female", Body: text}, {Key: "male", Body: text}, {Key: icu.Other, Body: text}}}}
	}
	return text
}

func fingerprint(text string) uint64 {
	return uint64(lookup2(text, 0))<<32 | uint64(lookup2(text, 102072))
}

// lookup2 is Bob Jenkins' hash of 1996.
func lookup2(text string, seed uint32) uint32 {
	const goldenRatio, blockSize = 0x9e3779b9, 12
	state, size := [3]uint32{goldenRatio, goldenRatio, seed}, len(text)
	for ; len(text) >= blockSize; text = text[blockSize:] {
		for i := range blockSize {
			state[i/4] += uint32(text[i]) << (i % 4 * 8)
		}
		mix(&state)
	}
	state[2] += uint32(size)
	for i := range len(text) {
		state[i/4] += uint32(text[i]) << ((i%4 + i/8) * 8) // the size has the last word's lowest byte
	}
	mix(&state)
	return state[2]
}

func mix(state *[3]uint32) {
	for i, shift := range [...]int{13, 8, 13, 12, 16, 5, 3, 10, 15} {
		next, previous := state[(i+1)%3], state[(i+2)%3]
		shifted := previous >> shift
		if i%3 == 1 {
			shifted = previous << shift
		}
		state[i%3] = (state[i%3] - next - previous) ^ shifted
	}
}
