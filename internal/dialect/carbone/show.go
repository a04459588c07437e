package carbone

import "github.com/proviso-engine/proviso/internal/core/program"

// applyShow is show, and elseShow.
func applyShow(ch *chain, f *call) {
	test, label := ch.condition(), "if "+ch.conditionText(f)
	taken, left := knownTrue, knownFalse
	if f.hides {
		test, label, taken, left = not(test), "unless "+ch.conditionText(f), knownFalse, knownTrue
	}
	// With no test, a show and the elseShow after it ask the same of the same value.
	complements := ch.verdict == nil && f.hides && ch.from > 0 && &ch.tag.calls[ch.from] == f &&
		ch.tag.calls[ch.from-1].sort == shows && !ch.tag.calls[ch.from-1].hides
	if ch.known == taken && (f.hides || &ch.tag.calls[ch.from] == f) || complements {
		test, label, ch.ended = nil, "else", true
	}
	ch.addArm(f, label, test, ch.operand(ch.tag, f, 0))
	if ch.verdict != nil {
		ch.verdict, ch.known = boolean(f.span, left == knownTrue), left
		if ch.storedFrom == ch.value {
			ch.value = ch.stored
		}
	}
}

// conditionText spells the condition that leads up to a formatter.
func (ch *chain) conditionText(f *call) string {
	t := ch.tag
	return t.text[:t.pathEnd] + t.text[t.calls[ch.from].from-1:f.from-1]
}

func (ch *chain) addArm(f *call, label string, test, shown *program.Node) {
	var body []*program.Node
	if shown.Op != program.Const || shown.Value.Str() != "" || ch.printer.Escape != nil {
		body = append(body, program.NewPrint(f.span, ch.printer, shown))
	}
	branch := program.Branch{Span: ch.tag.calls[ch.from].span.To(f.span), Body: f.span, Label: label}
	ch.arms, ch.shown = append(ch.arms, ch.NewArm(branch, test, body...)), append(ch.shown, shown)
}

// takeShown makes a value of the arms, for a formatter that gets what a show gives.
func (ch *chain) takeShown() {
	if len(ch.arms) == 0 {
		return
	}
	if !ch.ended {
		ch.arms, ch.shown = append(ch.arms, ch.NewArm(program.Branch{Span: ch.tag.whole, Label: "else"}, nil)), append(ch.shown, ch.value)
	}
	for i, arm := range ch.arms {
		arm.Body, arm.Value = nil, ch.shown[i]
	}
	ch.value = &program.Node{Op: program.Choose, Span: ch.tag.path.span.To(ch.tag.calls[ch.from-1].span), Arms: ch.arms}
	ch.arms, ch.shown, ch.ended, ch.armsBeforeCount, ch.verdict, ch.known = nil, nil, false, 0, nil, unknown
}

// applyMessage is ifEmpty, ifEqual and ifContain, which test and show in one.
func applyMessage(ch *chain, f *call) {
	t, at := ch.tag, len(f.Takes.Parameters())-2
	label := "if " + t.text[:t.pathEnd] + ":" + t.text[f.from:f.to]
	if goesOn, _ := unquote(t.written(f, at+1)); goesOn != "true" {
		ch.addArm(f, label, ch.testOf(f, ch.value), ch.operand(t, f, at))
		return
	}
	span, slot := ch.value.Span, ch.Main.NewSlots(1)
	test := ch.testOf(f, program.NewSetLocal(span, slot, ch.value))
	arms := ch.namedArms(f.span, t.argumentSpan(f, at), label, plainArms(test, nil, nil))
	arms[0].Value, arms[1].Value = ch.argument(t, f, at), program.NewLocal(span, slot)
	ch.value = &program.Node{Op: program.Choose, Span: after(ch.value, f), Arms: arms}
}
