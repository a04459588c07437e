package office

import "github.com/proviso-engine/proviso/internal/dialect/carbone"

// textProfile is what Carbone needs to know of the elements of DOCX and ODT.
var textProfile = carbone.Profile{
	Flowing: " w:t w:instrText w:r w:p w:tc w:tr w:tbl w:hyperlink w:sdt w:sdtContent w:ins w:moveTo w:smartTag w:fldSimple w:customXml w:dir w:bdo" +
		" a:t a:r a:p text:span text:a text:meta text:p text:h text:list text:list-item text:list-header text:section loext:content-control" +
		" table:table-cell table:table-row table:table-rows table:table-header-rows table:table-row-group table:table ",
	Rigid: " wp:anchor wp:inline wps:wsp pic:pic mc:AlternateContent w:footnotes w:endnotes w:comments draw:frame" +
		" dgm:ptLst dsp:spTree office:master-styles style:master-page cp:coreProperties office:meta Properties ",
}
