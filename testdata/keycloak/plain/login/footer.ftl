<#macro content></#macro>
