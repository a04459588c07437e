${kcSanitize(msg("resetHtml", link))?no_esc}
