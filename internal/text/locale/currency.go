package locale

import "strings"

// Currency is how the JavaScript engines write a currency, in every locale.
type Currency struct {
	Symbol   string // empty for a few currencies
	Name     string // in English, singular
	Decimals int
}

// LookupCurrency finds a currency by its ISO 4217 code, in capitals.
func LookupCurrency(code string) (Currency, bool) {
	entry, found := findEntry(currencies, code)
	if !found {
		return Currency{}, false
	}
	symbol, name, _ := strings.Cut(entry[1:], "|")
	return Currency{Symbol: symbol, Name: name, Decimals: int(entry[0] - '0')}, true
}

// CurrencySymbol returns Java's symbol for a currency, which is the code itself if it has none.
func (j *Java) CurrencySymbol(code string) string {
	if symbol, found := findEntry(j.symbols, code); found {
		return symbol
	}
	return code
}

// findEntry searches a table of the form "AAA=entry;BBB=entry;".
func findEntry(table, code string) (entry string, found bool) {
	if len(code) != 3 {
		return "", false
	}
	_, entry, found = strings.Cut(table, code+"=")
	entry, _, _ = strings.Cut(entry, ";")
	return entry, found
}

// Each entry is the number of decimals, the symbol, a bar and the name.
const currencies = "" +
	"AED=2.\u062f.\u0628|dirham;AFN=2\u060b|afghani;ALL=2lek|lek;AMD=2|dram;ANG=2ƒ|guilder;AOA=2Kz|Kwanza;ARS=2$|peso;" +
	"AUD=2$|dollar;AWG=2ƒ|florin;AZN=2ман|manat;BAM=2KM|convertible marks;BBD=2$|dollar;BDT=2Tk|Taka;BGN=2лв|lev;" +
	"BHD=3.\u062f.\u0628 or BD|dinar;BIF=2|franc;BMD=2$|dollar;BND=2$|dollar;BOB=2$b|boliviano;BRL=2R$|real;" +
	"BSD=2B$|dollar;BTN=2Nu.|Ngultrum;BWP=2P|Pula;BYN=2р|ruble;BZD=2BZ$|dollar;CAD=2$|dollar;CHF=2CHF|franc;CLP=2$|peso;" +
	"CNY=2¥|yuan;COP=2$|peso;CRC=2₡|colón;CUC=2$|peso;CUP=2₱|peso;CVE=2$|escudo;CZK=2Kč|koruna;DJF=2fdj|franc;" +
	"DKK=2kr|kroner;DOP=2$|peso;DZD=2\u062c\u062f|dinar;EGP=2£ |pound;ERN=2ናቕፋ|nafka;ETB=2Br|Birr;EUR=2€|euro;" +
	"FJD=2$|dollar;FKP=2£|pound;GBP=2£|pound;GEL=2ლ|lari;GHS=2GH¢|Cedi;GIP=2£|pound;GMD=2|dalasi;GNF=2|franc;" +
	"GTQ=2Q|quetzales;GYD=2$|dollar;HKD=2HK$|dollar;HNL=2L|lempira;HRK=2kn|kuna;HTG=2G|gourde;HUF=2Ft|forint;" +
	"IDR=2Rp|Rupiah;ILS=2₪|Shekel;INR=2₹|Rupee;IQD=3\u0639.\u062f|dinar;IRR=2|rial;ISK=2kr|krona;JMD=2J$|dollar;" +
	"JOD=2|Dinar;JPY=2¥|yen;KES=2KSh|Shilling;KGS=2лв|som;KHR=1៛|riel;KMF=2|franc;KPW=2₩|won;KRW=2₩|won;" +
	"KWD=3\u0643|dinar;KYD=2$|dollar;KZT=2₸|tenge;LAK=2₭|Kip;LBP=2\u0644.\u0644|pound;LKR=2Rs|Rupee;LRD=2$|dollar;" +
	"LSL=2L or M|loti (maloti);LTL=2Lt|litas;LYD=2 \u062f.\u0644|dinar;MAD=2\u0645.\u062f.|dirham;MDL=2L|Leu;" +
	"MGA=1Ar|Ariary;MKD=2ден|denar;MMK=2K|Kyat;MNT=2₮|Tughrik;MOP=1MOP$|pataca;MRO=2UM|Ouguiya;MUR=2Rs|rupee;" +
	"MVR=2rf|Rufiyaa;MWK=2MK|Kwacha;MXN=2$|dollar;MYR=2RM|Ringgit;MZN=2MT|metical;NAD=2$|dollar;NGN=2₦|Naira;" +
	"NIO=2C$|córdoba;NOK=2kr|Krone;NPR=2Rs|Rupee;NZD=2$|dollar;OMR=3\u0639.\u0631.|rial;PAB=2B/|balboa;" +
	"PEN=2S/|nuevo sol;PGK=2K|Kina;PHP=2₱|Peso;PKR=2Rs|Rupee;PLN=2zł|złoty;PYG=2₲|guarani;QAR=2\u0642.\u0631 |riyal;" +
	"RON=2lei|leu;RSD=2РСД|dinar;RUB=2₽|rouble;RWF=2FRw, RF, R₣|franc;SAR=2\u0631.\u0633|riyal;SBD=2SI$|dollar;" +
	"SCR=2Rs|rupee;SDG=2|pound;SEK=2kr|krona;SGD=2$|dollar;SLL=2Le|Leone;SOS=2S|shilling;SRD=2$|dollar;SSP=2£|pound;" +
	"SYP=2£|pound;SZL=2L or E|Lilangeni or emalangeni;THB=2฿|baht;TJS=2|somoni;TMT=2T|manat;TND=3|dinar;TOP=2T$|hau;" +
	"TRY=2₺|lira;TTD=2TT$|dollar;TWD=1NT$|dollar;TZS=2Sh|Shilling;UAH=2₴|Hryvnia;UGX=2USh|Shilling;USD=2$|dollar;" +
	"UYU=2$U|peso;UZS=2лв|som;VEF=2Bs|bolívares fuertes;VND=2₫|dong;VUV=2VT|vatu;WST=2$|tālā;XCD=2EC$|dollar;" +
	"XOF=2|franc;XPF=2|franc;YER=2|rial;ZAR=2R|Rand;ZMW=2ZMK|Kwacha;ZWD=2Z$|dollar;"
