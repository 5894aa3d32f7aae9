@echo off
call "%~dp0dcdd.bat" verifyta %*
exit /b %ERRORLEVEL%
