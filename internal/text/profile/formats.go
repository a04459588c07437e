package profile

import "strings"

var (
	DOCX = Profile{tables: [][]elements{officeOpenXML, word}}
	ODT  = Profile{tables: [][]elements{openDocument}}
	// Any is for a template that is plain markup, which may be a part of any format.
	Any = Profile{tables: [][]elements{html, officeOpenXML, word, openDocument}}
)

var html = []elements{
	{Paragraph, "p"},
	{Division, "div"},
	{Span, "span"},
	{Table, "table"},
	{Row, "tr"},
	{Cell, "td th"},
	{Column, "col"},
	{Drawing, "img"},
}

// officeOpenXML is what all of Microsoft's formats share.
var officeOpenXML = []elements{
	{Paragraph | TextLine, "a:p"},
	{Table, "a:tbl"},
	{Row, "a:tr"},
	{Cell, "a:tc"},
	{Column, "a:gridCol"},
	{Drawing, "p:pic p:sp p:graphicFrame"},
	{Group, "v:group"},
	{Wrapper, "mc:Choice mc:Fallback mc:AlternateContent"}, // a drawing is saved twice, for new readers and for old ones
	{Leading, "a:pPr a:rPr"},
	{Flowing, "a:t a:r a:p"},
	{Rigid, "pic:pic mc:AlternateContent dgm:ptLst dsp:spTree cp:coreProperties Properties"},
	{NeedsBlock, "c:rich a:txBody"},
}

var word = []elements{
	{Paragraph | Heading | ListItem | TextLine | Frame | Flowing, "w:p"},
	{Table | Flowing | NeedsChild, "w:tbl"},
	{Row | Flowing | NeedsChild, "w:tr"},
	{Cell | Flowing | EndsInParagraph, "w:tc"},
	{Column, "w:gridCol"},
	{SkippedColumns, "w:gridBefore"},
	{CellProperties, "w:tcPr"},
	{CellWidth, "w:gridSpan"},
	{FormerGrid, "w:tblGridChange"},
	{Drawing, "w:drawing w:pict w:object"},
	{Group, "wpg:wgp wpg:grpSp wpc:wpc"},
	{Deleted, "w:del w:moveFrom"},
	{Run, "w:r"},
	{RunProperties, "w:rPr"},
	{Residue, "w:r w:t w:proofErr w:lastRenderedPageBreak w:bookmarkStart w:bookmarkEnd w:ins w:smartTag"},
	{Leading, "w:pPr w:rPr w:tcPr w:trPr w:tblPr w:tblPrEx w:tblGrid w:sdtPr w:sdtEndPr w:smartTagPr"},
	{Flowing, "w:t w:instrText w:r w:hyperlink w:sdt w:sdtContent w:ins w:moveTo w:smartTag w:fldSimple w:customXml w:dir w:bdo"},
	{Rigid, "wp:anchor wp:inline wps:wsp w:footnotes w:endnotes w:comments"},
	{EndsInParagraph, "w:txbxContent w:hdr w:ftr w:footnote w:endnote w:comment"},
	{NeedsBlock, "w:body"},
	{NeedsContent, "w:sdt"},
}

var openDocument = []elements{
	{Paragraph | TextLine | Frame | RichText | Flowing, "text:p text:h"},
	{Heading, "text:h"},
	{ListItem, "text:list-item"},
	{Table | Sheet | Flowing | NeedsChild, "table:table"},
	{Row | Flowing | NeedsChild, "table:table-row"},
	{Cell | Flowing | NeedsBlock, "table:table-cell"},
	{Cell | CoveredCell, "table:covered-table-cell"},
	{Column, "table:table-column"},
	{Slide, "draw:page"},
	{Drawing, "draw:frame draw:custom-shape draw:rect draw:ellipse draw:circle draw:line draw:polyline draw:polygon" +
		" draw:regular-polygon draw:path draw:connector draw:caption draw:measure draw:g"},
	{Wrapper, "draw:a"},
	{RichText | Flowing, "text:span text:a text:meta loext:content-control"},
	{RichText, "text:meta-field text:ruby-base"},
	{Deleted, "text:tracked-changes"},
	{Residue, "text:span text:soft-page-break text:bookmark text:bookmark-start text:bookmark-end"},
	{Leading, "table:table-column table:table-columns table:table-header-columns table:table-column-group table:title table:desc"},
	{Flowing | NeedsChild, "text:list text:list-item text:list-header text:section table:table-rows table:table-header-rows table:table-row-group"},
	{Rigid, "draw:frame office:master-styles style:master-page office:meta"},
	{NeedsBlock, "office:text text:note-body draw:text-box style:header style:footer"},
}

// The attributes that count columns or rows. A space keeps one from matching the end of another.
const (
	Count         = "w:val" // of SkippedColumns and CellWidth
	Height        = " rowspan"
	CoveringWidth = "table:number-columns-spanned" // CoveredCells follow
)

// Widths are the attributes that give a Cell's or a Column's width.
var Widths = [...]string{" colspan", " span", "table:number-columns-repeated", CoveringWidth}

// IsOfficePart reports whether XML is a whole part of a Word or an OpenDocument file.
func IsOfficePart(xml string) bool {
	return strings.Contains(xml, " xmlns:w=") || strings.Contains(xml, " xmlns:text=")
}

// IsProperties reports whether an element formats its parent, by Microsoft's way of naming those.
func IsProperties(name string) bool { return strings.HasSuffix(name, "Pr") }

// FormatsText reports whether an element holds nothing but the formatting of a table or of its text.
func FormatsText(name string) bool {
	return strings.HasPrefix(name, "w:") && (IsProperties(name) || name == "w:tblPrEx")
}

// LineBreakIn returns the XML that breaks a line in an element's text, or "" if there is none.
func LineBreakIn(name string) string {
	switch {
	case name == "w:t":
		return `</w:t><w:br/><w:t xml:space="preserve">`
	case strings.HasPrefix(name, "text:"):
		return "<text:line-break/>"
	}
	return ""
}
