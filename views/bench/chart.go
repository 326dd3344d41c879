package bench

import (
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"mayhap/assets"
	"mayhap/core"
)

// series is the medians of one algorithm at one density, with their quartiles.
type series struct {
	algorithm, density string
	plotter.XYs
	plotter.YErrors
	// endsAt is the number of states at which half the runs reached a limit, or 0.
	endsAt int
}

// shortestTime keeps a time that the clock could not see on a logarithmic axis, in milliseconds.
const shortestTime = 1e-4

func seriesOf(rows []core.BenchRow) []*series {
	var all []*series
	for _, row := range rows {
		i := slices.IndexFunc(all, func(s *series) bool {
			return s.algorithm == row.Algorithm && s.density == row.Density
		})
		if i < 0 {
			i, all = len(all), append(all, &series{algorithm: row.Algorithm, density: row.Density})
		}
		if row.Median == nil {
			all[i].endsAt = row.States
			continue
		}
		median := max(*row.Median, shortestTime)
		spread := struct{ Low, High float64 }{Low: median - max(*row.LowerQuartile, shortestTime)}
		if row.UpperQuartile != nil {
			spread.High = max(*row.UpperQuartile-median, 0)
		}
		all[i].XYs = append(all[i].XYs, plotter.XY{X: float64(row.States), Y: median})
		all[i].YErrors = append(all[i].YErrors, spread)
	}
	return all
}

// chart plots time against size on logarithmic axes.
// Colour tells the algorithms apart, and dashes and marks the densities.
// A series that reached a limit ends in a cross, at the height of the time limit.
func chart(rows []core.BenchRow, limit time.Duration, palette assets.Palette) (*plot.Plot, error) {
	p := emptyChart(palette)
	pink, olive := color.NRGBA{R: 0xe0, G: 0x5a, B: 0xa8, A: 0xff}, color.NRGBA{R: 0x8f, G: 0x96, B: 0x1c, A: 0xff}
	colours := []color.NRGBA{
		palette.Accent, palette.False, palette.True, palette.Maybe, palette.Keyword,
		palette.Ink, palette.Literal, pink, olive, palette.Muted,
	}
	var algorithms, densities []string
	ended := false
	for _, s := range seriesOf(rows) {
		line, points, err := plotter.NewLinePoints(s)
		if err != nil {
			return nil, err
		}
		bars, err := plotter.NewYErrorBars(s)
		if err != nil {
			return nil, err
		}
		colour, style := colours[place(&algorithms, s.algorithm)%len(colours)], place(&densities, s.density)
		line.LineStyle = draw.LineStyle{Color: colour, Width: 1.5, Dashes: plotutil.Dashes(style)}
		points.GlyphStyle = draw.GlyphStyle{Color: colour, Radius: 3.5, Shape: plotutil.Shape(style)}
		bars.Color = assets.Fade(colour, 0x80)
		if s.Len() > 0 {
			p.Add(line, points, bars)
		}
		p.Legend.Add(s.algorithm+", "+s.density, line, points)
		if s.endsAt > 0 {
			p.Add(s.ending(limit, colour)...)
			ended = true
		}
	}
	if ended {
		p.Legend.Add("reached a limit", &plotter.Scatter{GlyphStyle: cross(palette.Ink)})
	}
	widen(&p.X, 1.15, 10, 100)
	widen(&p.Y, 1.5, 0.01, 100)
	return p, nil
}

// ending leads by a dotted line from the last median to a cross.
func (s *series) ending(limit time.Duration, colour color.NRGBA) []plot.Plotter {
	end := plotter.XY{X: float64(s.endsAt), Y: max(float64(limit)/float64(time.Millisecond), shortestTime)}
	plotters := []plot.Plotter{&plotter.Scatter{XYs: plotter.XYs{end}, GlyphStyle: cross(colour)}}
	if last := len(s.XYs) - 1; last >= 0 {
		dotted := draw.LineStyle{Color: colour, Width: 1, Dashes: []vg.Length{1, 3}}
		plotters = append(plotters, &plotter.Line{XYs: plotter.XYs{s.XYs[last], end}, LineStyle: dotted})
	}
	return plotters
}

func cross(colour color.Color) draw.GlyphStyle {
	return draw.GlyphStyle{Color: colour, Radius: 7, Shape: boldCross{}}
}

// boldCross is a cross that the marks of the densities cannot be taken for.
type boldCross struct{}

func (boldCross) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	line, r := draw.LineStyle{Color: style.Color, Width: 2.5}, style.Radius*0.7
	c.StrokeLine2(line, at.X-r, at.Y-r, at.X+r, at.Y+r)
	c.StrokeLine2(line, at.X-r, at.Y+r, at.X+r, at.Y-r)
}

// place gives the index of a name, which it adds if it is new.
func place(names *[]string, name string) int {
	if !slices.Contains(*names, name) {
		*names = append(*names, name)
	}
	return slices.Index(*names, name)
}

// widen leaves a margin around the data, or takes the given range if there is none.
func widen(axis *plot.Axis, margin, least, most float64) {
	if axis.Min > axis.Max {
		axis.Min, axis.Max = least, most
	}
	axis.Min, axis.Max = axis.Min/margin, axis.Max*margin
}

func emptyChart(palette assets.Palette) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = palette.Paper
	p.X.Label.Text, p.Y.Label.Text = "states", "milliseconds (median and quartiles)"
	p.Legend.Top, p.Legend.Left = true, true
	p.Legend.XOffs, p.Legend.Padding = 8, 5
	p.Legend.ThumbnailWidth = 36
	texts := []*draw.TextStyle{&p.Legend.TextStyle}
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
		axis.Color, axis.Tick.Color = palette.Muted, palette.Muted
		axis.Label.Padding = 6
		texts = append(texts, &axis.Label.TextStyle, &axis.Tick.Label)
	}
	for _, text := range texts {
		text.Color = palette.Ink
		text.Font.Variant, text.Font.Size = "Sans", 12
	}
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = palette.Rule, palette.Rule
	p.Add(grid)
	return p
}

// logTicks labels the powers of ten, and on a short axis their doubles and fives too.
func logTicks(least, most float64) []plot.Tick {
	var ticks []plot.Tick
	for power := int(math.Floor(math.Log10(least))); math.Pow10(power) <= most; power++ {
		for digit := 1; digit < 10; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(power)}
			if digit == 1 || most/least < 4 || most/least < 1000 && (digit == 2 || digit == 5) {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(-power, 0), 64)
			}
			if tick.Value >= least && tick.Value <= most {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

const (
	chartMargin = 14
	// leastChart is the side, in points, below which the axes leave no room for data.
	leastChart = 160
)

func drawChart(p *plot.Plot, c vg.CanvasSizer) {
	whole := draw.New(c)
	whole.SetColor(p.BackgroundColor)
	whole.Fill(whole.Path())
	p.Draw(draw.Crop(whole, chartMargin, -2*chartMargin, chartMargin, -chartMargin))
}

// render paints a chart in this many pixels, with scale pixels to a point.
func render(p *plot.Plot, width, height int, scale float64) image.Image {
	side := func(pixels int) vg.Length { return vg.Length(max(float64(pixels)/scale, leastChart)) }
	c := vgimg.NewWith(vgimg.UseWH(side(width), side(height)), vgimg.UseDPI(int(math.Round(72*scale))))
	drawChart(p, c)
	return c.Image()
}

// writeChart writes a chart for paper, as "png", "svg" or "pdf".
func writeChart(w io.Writer, rows []core.BenchRow, limit time.Duration, format string) error {
	const width, height = 720, 450
	p, err := chart(rows, limit, assets.LightPalette())
	if err != nil {
		return err
	}
	var c vg.CanvasWriterTo = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(144))}
	if format != "png" {
		if c, err = draw.NewFormattedCanvas(width, height, format); err != nil {
			return err
		}
	}
	drawChart(p, c)
	_, err = c.WriteTo(w)
	return err
}
