package locale

import "strings"

// Currency is how Carbone writes a currency.
type Currency struct {
	Code     string
	Symbol   string // empty for a few currencies
	Name     string // in English, singular
	Decimals int
}

// LookupCurrency finds a currency by its ISO 4217 code, in capitals. One that Carbone lacks is as CLDR has it.
func LookupCurrency(code string) (Currency, bool) {
	entry, found := findEntry(carboneCurrencies, code)
	decimals := 2
	if !found {
		entry, found = findEntry(isoCurrencies, code)
		entry, decimals = entry[min(len(entry), 1):], CurrencyDecimals(code)
	}
	symbol, name, _ := strings.Cut(entry, "|")
	return Currency{code, symbol, name, decimals}, found && len(code) == len("USD")
}

// CurrencyDecimals returns how many decimals CLDR gives a currency.
func CurrencyDecimals(code string) int {
	if entry, found := findEntry(isoCurrencies, code); found {
		return int(entry[0] - '0')
	}
	return 2
}

// Money is what Carbone writes around a positive and a negative amount.
type Money [2]struct{ before, after string }

// MoneyIn returns that for one currency.
func (l *Locale) MoneyIn(currency Currency) (m Money) {
	symbol := currency.Symbol
	if !l.JS.OwnSymbols {
		symbol = plain(l.CurrencySymbol(currency.Code))
	}
	for i, pattern := range l.JS.Money {
		if !l.JS.OwnSymbols {
			pattern = SpaceSymbol(pattern, symbol, " ")
		}
		m[i].before, m[i].after, _ = strings.Cut(strings.Replace(pattern, "¤", symbol, 1), "#")
	}
	return m
}

// Append appends an amount, whose digits may start with a minus sign.
func (m *Money) Append(dst, digits []byte) []byte {
	around := &m[0]
	if digits[0] == '-' {
		around, digits = &m[1], digits[1:]
	}
	return append(append(append(dst, around.before...), digits...), around.after...)
}

// plain replaces the no-break spaces and the wide yen sign, which Carbone never writes.
func plain(symbol string) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case '\u00a0', '\u202f':
			return ' '
		case '￥':
			return '¥'
		}
		return r
	}, symbol)
}

// Each entry is the symbol, a bar and the name. Carbone shows two decimals of them all.
const carboneCurrencies = ";" +
	"AED=.\u062f.\u0628|dirham;AFN=\u060b|afghani;ALL=lek|lek;AMD=|dram;ANG=ƒ|guilder;AOA=Kz|Kwanza;ARS=$|peso;" +
	"AUD=$|dollar;AWG=ƒ|florin;AZN=ман|manat;BAM=KM|convertible marks;BBD=$|dollar;BDT=Tk|Taka;BGN=лв|lev;" +
	"BHD=.\u062f.\u0628 or BD|dinar;BIF=|franc;BMD=$|dollar;BND=$|dollar;BOB=$b|boliviano;BRL=R$|real;" +
	"BSD=B$|dollar;BTN=Nu.|Ngultrum;BWP=P|Pula;BYN=р|ruble;BZD=BZ$|dollar;CAD=$|dollar;CHF=CHF|franc;CLP=$|peso;" +
	"CNY=¥|yuan;COP=$|peso;CRC=₡|colón;CUC=$|peso;CUP=₱|peso;CVE=$|escudo;CZK=Kč|koruna;DJF=fdj|franc;" +
	"DKK=kr|kroner;DOP=$|peso;DZD=\u062c\u062f|dinar;EGP=£ |pound;ERN=ናቕፋ|nafka;ETB=Br|Birr;EUR=€|euro;" +
	"FJD=$|dollar;FKP=£|pound;GBP=£|pound;GEL=ლ|lari;GHS=GH¢|Cedi;GIP=£|pound;GMD=|dalasi;GNF=|franc;" +
	"GTQ=Q|quetzales;GYD=$|dollar;HKD=HK$|dollar;HNL=L|lempira;HRK=kn|kuna;HTG=G|gourde;HUF=Ft|forint;" +
	"IDR=Rp|Rupiah;ILS=₪|Shekel;INR=₹|Rupee;IQD=\u0639.\u062f|dinar;IRR=|rial;ISK=kr|krona;JMD=J$|dollar;" +
	"JOD=|Dinar;JPY=¥|yen;KES=KSh|Shilling;KGS=лв|som;KHR=៛|riel;KMF=|franc;KPW=₩|won;KRW=₩|won;" +
	"KWD=\u0643|dinar;KYD=$|dollar;KZT=₸|tenge;LAK=₭|Kip;LBP=\u0644.\u0644|pound;LKR=Rs|Rupee;LRD=$|dollar;" +
	"LSL=L or M|loti (maloti);LTL=Lt|litas;LYD= \u062f.\u0644|dinar;MAD=\u0645.\u062f.|dirham;MDL=L|Leu;" +
	"MGA=Ar|Ariary;MKD=ден|denar;MMK=K|Kyat;MNT=₮|Tughrik;MOP=MOP$|pataca;MRO=UM|Ouguiya;MUR=Rs|rupee;" +
	"MVR=rf|Rufiyaa;MWK=MK|Kwacha;MXN=$|dollar;MYR=RM|Ringgit;MZN=MT|metical;NAD=$|dollar;NGN=₦|Naira;" +
	"NIO=C$|córdoba;NOK=kr|Krone;NPR=Rs|Rupee;NZD=$|dollar;OMR=\u0639.\u0631.|rial;PAB=B/|balboa;" +
	"PEN=S/|nuevo sol;PGK=K|Kina;PHP=₱|Peso;PKR=Rs|Rupee;PLN=zł|złoty;PYG=₲|guarani;QAR=\u0642.\u0631 |riyal;" +
	"RON=lei|leu;RSD=РСД|dinar;RUB=₽|rouble;RWF=FRw, RF, R₣|franc;SAR=\u0631.\u0633|riyal;SBD=SI$|dollar;" +
	"SCR=Rs|rupee;SDG=|pound;SEK=kr|krona;SGD=$|dollar;SLL=Le|Leone;SOS=S|shilling;SRD=$|dollar;SSP=£|pound;" +
	"SYP=£|pound;SZL=L or E|Lilangeni or emalangeni;THB=฿|baht;TJS=|somoni;TMT=T|manat;TND=|dinar;TOP=T$|hau;" +
	"TRY=₺|lira;TTD=TT$|dollar;TWD=NT$|dollar;TZS=Sh|Shilling;UAH=₴|Hryvnia;UGX=USh|Shilling;USD=$|dollar;" +
	"UYU=$U|peso;UZS=лв|som;VEF=Bs|bolívares fuertes;VND=₫|dong;VUV=VT|vatu;WST=$|tālā;XCD=EC$|dollar;" +
	"XOF=|franc;XPF=|franc;YER=|rial;ZAR=R|Rand;ZMW=ZMK|Kwacha;ZWD=Z$|dollar;"
