package locale

// The first locale of each language is the one that the bare language means.
var all = [...]Locale{
	{
		Tag:      "en-US",
		Currency: "USD",
		Months: [12]string{
			"January", "February", "March", "April", "May", "June",
			"July", "August", "September", "October", "November", "December",
		},
		Days: [7]string{"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"},
		Week: Week{FirstDay: 0, MinDays: 1},
		JS: JS{
			Separators: Separators{Decimal: ".", Group: ","},
			Names: Names{
				ShortMonths: [12]string{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"},
				ShortDays:   [7]string{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"},
				Meridiems:   [2]string{"AM", "PM"},
			},
			Time:            "h:mm A",
			TimeWithSeconds: "h:mm:ss A",
			Dates:           [4]string{"MM/DD/YYYY", "MMMM D, YYYY", "MMMM D, YYYY h:mm A", "dddd, MMMM D, YYYY h:mm A"},
		},
		Java: Java{
			Separators: Separators{Decimal: ".", Group: ","},
			Names: Names{
				ShortMonths: [12]string{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"},
				ShortDays:   [7]string{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"},
				Meridiems:   [2]string{"AM", "PM"},
			},
			Eras:            [2]string{"BC", "AD"},
			CurrencyPattern: "¤#,##0.00",
			PercentPattern:  "#,##0%",
			Dates:           [4]string{"M/d/yy", "MMM d, y", "MMMM d, y", "EEEE, MMMM d, y"},
			Times:           [4]string{"h:mm a", "h:mm:ss a", "h:mm:ss a z", "h:mm:ss a zzzz"},
			Joiners:         [4]string{", ", ", ", " 'at' ", " 'at' "},
			symbols: "AUD=A$;BRL=R$;CAD=CA$;CNY=CN¥;EUR=€;GBP=£;HKD=HK$;ILS=₪;INR=₹;JPY=¥;KRW=₩;MXN=MX$;NZD=NZ$;" +
				"PHP=₱;TWD=NT$;USD=$;VND=₫;XAF=FCFA;XCD=EC$;XOF=F\u202fCFA;XPF=CFPF;XXX=¤;",
		},
	},
	{
		Tag:      "en-GB",
		Currency: "GBP",
		Months: [12]string{
			"January", "February", "March", "April", "May", "June",
			"July", "August", "September", "October", "November", "December",
		},
		Days: [7]string{"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"},
		Week: Week{FirstDay: 1, MinDays: 4},
		JS: JS{
			Separators: Separators{Decimal: ".", Group: ","},
			Names: Names{
				ShortMonths: [12]string{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"},
				ShortDays:   [7]string{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"},
				Meridiems:   [2]string{"AM", "PM"},
			},
			Time:            "HH:mm",
			TimeWithSeconds: "HH:mm:ss",
			Dates:           [4]string{"DD/MM/YYYY", "D MMMM YYYY", "D MMMM YYYY HH:mm", "dddd, D MMMM YYYY HH:mm"},
		},
		Java: Java{
			Separators: Separators{Decimal: ".", Group: ","},
			Names: Names{
				ShortMonths: [12]string{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sept", "Oct", "Nov", "Dec"},
				ShortDays:   [7]string{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"},
				Meridiems:   [2]string{"am", "pm"},
			},
			Eras:            [2]string{"BC", "AD"},
			CurrencyPattern: "¤#,##0.00",
			PercentPattern:  "#,##0%",
			Dates:           [4]string{"dd/MM/y", "d MMM y", "d MMMM y", "EEEE, d MMMM y"},
			Times:           [4]string{"HH:mm", "HH:mm:ss", "HH:mm:ss z", "HH:mm:ss zzzz"},
			Joiners:         [4]string{", ", ", ", " 'at' ", " 'at' "},
			symbols: "AUD=A$;BRL=R$;CAD=CA$;CNY=CN¥;EUR=€;GBP=£;HKD=HK$;ILS=₪;INR=₹;JPY=JP¥;KRW=₩;MXN=MX$;" +
				"NZD=NZ$;PHP=₱;TWD=NT$;USD=US$;VND=₫;XAF=FCFA;XCD=EC$;XOF=F\u202fCFA;XPF=CFPF;XXX=¤;",
		},
	},
	{
		Tag:      "de-DE",
		Currency: "EUR",
		Months: [12]string{
			"Januar", "Februar", "März", "April", "Mai", "Juni",
			"Juli", "August", "September", "Oktober", "November", "Dezember",
		},
		Days: [7]string{"Sonntag", "Montag", "Dienstag", "Mittwoch", "Donnerstag", "Freitag", "Samstag"},
		Week: Week{FirstDay: 1, MinDays: 4},
		JS: JS{
			Separators: Separators{Decimal: ",", Group: "."},
			Names: Names{
				ShortMonths: [12]string{"Jan.", "Feb.", "März", "Apr.", "Mai", "Juni", "Juli", "Aug.", "Sept.", "Okt.", "Nov.", "Dez."},
				ShortDays:   [7]string{"So.", "Mo.", "Di.", "Mi.", "Do.", "Fr.", "Sa."},
				Meridiems:   [2]string{"AM", "PM"},
			},
			SymbolLast:      true,
			Time:            "HH:mm",
			TimeWithSeconds: "HH:mm:ss",
			Dates:           [4]string{"DD.MM.YYYY", "D. MMMM YYYY", "D. MMMM YYYY HH:mm", "dddd, D. MMMM YYYY HH:mm"},
		},
		Java: Java{
			Separators: Separators{Decimal: ",", Group: "."},
			Names: Names{
				ShortMonths: [12]string{"Jan.", "Feb.", "März", "Apr.", "Mai", "Juni", "Juli", "Aug.", "Sept.", "Okt.", "Nov.", "Dez."},
				ShortDays:   [7]string{"So.", "Mo.", "Di.", "Mi.", "Do.", "Fr.", "Sa."},
				Meridiems:   [2]string{"AM", "PM"},
			},
			LoneMonths:      [12]string{"Jan", "Feb", "Mär", "Apr", "Mai", "Jun", "Jul", "Aug", "Sep", "Okt", "Nov", "Dez"},
			Eras:            [2]string{"v. Chr.", "n. Chr."},
			CurrencyPattern: "#,##0.00\u00a0¤",
			PercentPattern:  "#,##0\u00a0%",
			Dates:           [4]string{"dd.MM.yy", "dd.MM.y", "d. MMMM y", "EEEE, d. MMMM y"},
			Times:           [4]string{"HH:mm", "HH:mm:ss", "HH:mm:ss z", "HH:mm:ss zzzz"},
			Joiners:         [4]string{", ", ", ", " 'um' ", " 'um' "},
			symbols: "ATS=öS;AUD=AU$;BRL=R$;CAD=CA$;CNY=CN¥;DEM=DM;EUR=€;GBP=£;HKD=HK$;ILS=₪;INR=₹;JPY=¥;KRW=₩;" +
				"MXN=MX$;NZD=NZ$;THB=฿;TWD=NT$;USD=$;VND=₫;XAF=FCFA;XCD=EC$;XOF=F\u202fCFA;XPF=CFPF;",
		},
	},
	{
		Tag:      "fr-FR",
		Currency: "EUR",
		Months: [12]string{
			"janvier", "février", "mars", "avril", "mai", "juin",
			"juillet", "août", "septembre", "octobre", "novembre", "décembre",
		},
		Days:           [7]string{"dimanche", "lundi", "mardi", "mercredi", "jeudi", "vendredi", "samedi"},
		Week:           Week{FirstDay: 1, MinDays: 4},
		AccentsFromEnd: true,
		JS: JS{
			Separators: Separators{Decimal: ",", Group: " "},
			Names: Names{
				ShortMonths: [12]string{"janv.", "févr.", "mars", "avr.", "mai", "juin", "juil.", "août", "sept.", "oct.", "nov.", "déc."},
				ShortDays:   [7]string{"dim.", "lun.", "mar.", "mer.", "jeu.", "ven.", "sam."},
				Meridiems:   [2]string{"AM", "PM"},
			},
			SymbolLast:      true,
			Time:            "HH:mm",
			TimeWithSeconds: "HH:mm:ss",
			Dates:           [4]string{"DD/MM/YYYY", "D MMMM YYYY", "D MMMM YYYY HH:mm", "dddd D MMMM YYYY HH:mm"},
		},
		Java: Java{
			Separators: Separators{Decimal: ",", Group: "\u202f"},
			Names: Names{
				ShortMonths: [12]string{"janv.", "févr.", "mars", "avr.", "mai", "juin", "juil.", "août", "sept.", "oct.", "nov.", "déc."},
				ShortDays:   [7]string{"dim.", "lun.", "mar.", "mer.", "jeu.", "ven.", "sam."},
				Meridiems:   [2]string{"AM", "PM"},
			},
			Eras:            [2]string{"av. J.-C.", "ap. J.-C."},
			CurrencyPattern: "#,##0.00\u00a0¤",
			PercentPattern:  "#,##0\u00a0%",
			Dates:           [4]string{"dd/MM/y", "d MMM y", "d MMMM y", "EEEE d MMMM y"},
			Times:           [4]string{"HH:mm", "HH:mm:ss", "HH:mm:ss z", "HH:mm:ss zzzz"},
			Joiners:         [4]string{" ", ", ", " 'à' ", " 'à' "},
			symbols: "ARS=$AR;AUD=$AU;BEF=FB;BMD=$BM;BND=$BN;BRL=R$;BZD=$BZ;CAD=$CA;CLP=$CL;COP=$CO;CYP=£CY;" +
				"EUR=€;FJD=$FJ;FKP=£FK;FRF=F;GBP=£GB;GIP=£GI;IEP=£IE;ILS=₪;INR=₹;ITL=₤IT;KRW=₩;LBP=£LB;" +
				"MXN=$MX;NAD=$NA;NZD=$NZ;SBD=$SB;SGD=$SG;SRD=$SR;TTD=$TT;USD=$US;UYU=$UY;VND=₫;WST=$WS;" +
				"XAF=FCFA;XOF=F\u202fCFA;XPF=FCFP;XXX=¤;",
		},
	},
	{
		Tag:      "nl-NL",
		Currency: "EUR",
		Months: [12]string{
			"januari", "februari", "maart", "april", "mei", "juni",
			"juli", "augustus", "september", "oktober", "november", "december",
		},
		Days: [7]string{"zondag", "maandag", "dinsdag", "woensdag", "donderdag", "vrijdag", "zaterdag"},
		Week: Week{FirstDay: 1, MinDays: 4},
		JS: JS{
			Separators: Separators{Decimal: ",", Group: "."},
			Names: Names{
				ShortMonths: [12]string{"jan", "feb", "mrt", "apr", "mei", "jun", "jul", "aug", "sep", "okt", "nov", "dec"},
				ShortDays:   [7]string{"zo.", "ma.", "di.", "wo.", "do.", "vr.", "za."},
				Meridiems:   [2]string{"AM", "PM"},
			},
			Time:            "HH:mm",
			TimeWithSeconds: "HH:mm:ss",
			Dates:           [4]string{"DD-MM-YYYY", "D MMMM YYYY", "D MMMM YYYY HH:mm", "dddd D MMMM YYYY HH:mm"},
		},
		Java: Java{
			Separators: Separators{Decimal: ",", Group: "."},
			Names: Names{
				ShortMonths: [12]string{"jan.", "feb.", "mrt.", "apr.", "mei", "jun.", "jul.", "aug.", "sep.", "okt.", "nov.", "dec."},
				ShortDays:   [7]string{"zo", "ma", "di", "wo", "do", "vr", "za"},
				Meridiems:   [2]string{"a.m.", "p.m."},
			},
			Eras:            [2]string{"v.Chr.", "n.Chr."},
			CurrencyPattern: "¤\u00a0#,##0.00;¤\u00a0-#,##0.00",
			PercentPattern:  "#,##0%",
			Dates:           [4]string{"dd-MM-y", "d MMM y", "d MMMM y", "EEEE d MMMM y"},
			Times:           [4]string{"HH:mm", "HH:mm:ss", "HH:mm:ss z", "HH:mm:ss zzzz"},
			Joiners:         [4]string{" ", " ", " 'om' ", " 'om' "},
			symbols: "AUD=AU$;BRL=R$;CAD=C$;CNY=CN¥;EUR=€;FJD=FJ$;GBP=£;HKD=HK$;ILS=₪;INR=₹;JPY=JP¥;KRW=₩;" +
				"MXN=MX$;NZD=NZ$;SBD=SI$;THB=฿;TWD=NT$;USD=US$;VND=₫;XAF=FCFA;XCD=EC$;XOF=F\u202fCFA;",
		},
	},
}
