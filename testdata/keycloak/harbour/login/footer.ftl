<#macro content><footer>${msg("help")}</footer></#macro>
