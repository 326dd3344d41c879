package scene

import "image/color"

// Tone is a colour by its meaning, which a Palette turns into light.
type Tone uint8

// The tones.
const (
	Ink     Tone = iota // ordinary; as a mark, none
	Grey                // secondary: a consequent, a hidden step; as a mark, emphasis with no change of colour
	Accent              // current or selected
	Good                // satisfied, or a partner
	Bad                 // ERROR, or a violation
	Warning             // maybe, or a search's match
	Violet              // a cycle, or the other player
	Teal                // controllable
	tones
)

// Marks highlights nodes and edges.
type Marks map[ID]Tone

// Palette is the colours of a drawing. All are opaque.
type Palette struct {
	Paper color.RGBA
	// Fill and Outline are those of an ordinary state, and Line is that of an ordinary edge.
	Fill, Outline, Line color.RGBA
	Tones               [tones]color.RGBA
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

// Light is the palette for paper and for the light theme.
func Light() Palette {
	return Palette{
		Paper: rgb(0xffffff), Fill: rgb(0xeef2fa), Outline: rgb(0x3b4a6b), Line: rgb(0x566179),
		Tones: [tones]color.RGBA{
			rgb(0x171c28), rgb(0x7d8595), rgb(0x1f62e0), rgb(0x16803c),
			rgb(0xcf222e), rgb(0xb45f06), rgb(0x8b3fd9), rgb(0x047c86),
		},
	}
}

// Dark is the palette for the dark theme.
func Dark() Palette {
	return Palette{
		Paper: rgb(0x191c23), Fill: rgb(0x2a3245), Outline: rgb(0xa9b8dc), Line: rgb(0x97a2ba),
		Tones: [tones]color.RGBA{
			rgb(0xeceff6), rgb(0x848c9e), rgb(0x6aa5ff), rgb(0x56d07f),
			rgb(0xff7b77), rgb(0xf2b04c), rgb(0xc79bff), rgb(0x45d0d6),
		},
	}
}

// Tint is a tone thinned with the paper: strength 0 is the paper, and 1 the tone.
func (p *Palette) Tint(tone Tone, strength float64) color.RGBA {
	mix := func(paper, ink uint8) uint8 { return uint8(float64(paper) + (float64(ink)-float64(paper))*strength) }
	c := p.Tones[tone]
	return color.RGBA{mix(p.Paper.R, c.R), mix(p.Paper.G, c.G), mix(p.Paper.B, c.B), 0xff}
}
