<#ftl output_format="plainText">
${msg("resetText", link, linkExpirationFormatter(linkExpiration))}
