package graph

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/host"
	"mayhap/views/parts"
)

// Line is a line of a Caption: a heading in bold, and text after it.
type Line struct {
	Heading, Text string
	// Colour is the heading's. The zero value is that of ordinary text.
	Colour fyne.ThemeColorName
	// Continues puts it on the end of the line before.
	Continues bool
}

// Caption is a few lines and buttons under a drawing. Its height is fixed, so that the drawing
// does not jump as it changes, but text that overflows brings a button that makes room for it.
type Caption struct {
	widget.BaseWidget
	lines   int
	text    *widget.RichText
	scroll  *container.Scroll
	buttons *parts.Buttons
	more    *widget.Button
	open    bool
}

const (
	// maxCaptionLines is the most that a caption opens to.
	maxCaptionLines = 9
	captionMargin   = 6
)

// NewCaption makes one with room for some lines. More than that scroll.
func NewCaption(lines int) *Caption {
	text := &widget.RichText{Wrapping: fyne.TextWrapWord, Scroll: container.ScrollNone}
	c := &Caption{lines: lines, text: text, buttons: parts.NewButtons()}
	// The text's lower margin goes outside the scroller, so that no line is seen cut in half.
	c.scroll = container.NewVScroll(parts.Inset(0, -captionMargin, text))
	c.more = parts.Quiet("", theme.MenuDropUpIcon(), func() {
		c.open = !c.open
		c.Refresh()
	})
	c.ExtendBaseWidget(c)
	return c
}

// CreateRenderer is Fyne's.
func (c *Caption) CreateRenderer() fyne.WidgetRenderer {
	controls := container.NewCenter(container.NewHBox(c.buttons.Row, c.more))
	content := container.NewBorder(widget.NewSeparator(), nil, nil, controls, parts.Inset(0, captionMargin, c.scroll))
	return captionRenderer{widget.NewSimpleRenderer(content), c, content}
}

type captionRenderer struct {
	fyne.WidgetRenderer
	caption *Caption
	content *fyne.Container
}

func captionHeight(lines int) float32 {
	line := fyne.MeasureText("M", theme.TextSize(), fyne.TextStyle{}).Height
	return float32(lines)*line + 2*theme.InnerPadding() + float32(lines-1)*theme.LineSpacing()
}

func (r captionRenderer) MinSize() fyne.Size {
	height := captionHeight(r.caption.lines)
	if r.caption.open {
		height = max(height, min(r.caption.text.MinSize().Height, captionHeight(maxCaptionLines)))
	}
	return fyne.NewSize(120, height+theme.Padding()+theme.SeparatorThicknessSize())
}

func (r captionRenderer) Layout(size fyne.Size) {
	r.content.Resize(size)
	c, icon := r.caption, theme.MenuDropUpIcon()
	if c.open {
		icon = theme.MenuDropDownIcon()
	}
	if c.more.Icon != icon {
		c.more.SetIcon(icon)
	}
	if parts.SetVisible(c.more, c.text.MinSize().Height > captionHeight(c.lines)+theme.LineSpacing()) {
		r.content.Refresh()
	}
}

func (r captionRenderer) Refresh() {
	r.WidgetRenderer.Refresh()
	r.Layout(r.caption.Size())
}

// Say shows one line, and replaces the buttons.
func (c *Caption) Say(line Line, actions ...host.Action) { c.Set([]Line{line}, actions...) }

// Set replaces the lines and the buttons.
func (c *Caption) Set(lines []Line, actions ...host.Action) {
	c.text.Segments = nil
	for i, line := range lines {
		if line.Heading != "" {
			style := widget.RichTextStyleStrong
			if line.Colour != "" {
				style.ColorName = line.Colour
			}
			c.text.Segments = append(c.text.Segments, &widget.TextSegment{Text: line.Heading + "  ", Style: style})
		}
		style := widget.RichTextStyleParagraph
		style.Inline = i+1 < len(lines) && lines[i+1].Continues
		c.text.Segments = append(c.text.Segments, &widget.TextSegment{Text: line.Text, Style: style})
	}
	c.buttons.Set(actions...)
	c.scroll.Offset = fyne.Position{}
	c.Refresh()
}
