@echo off
rem Runs dcdd from an unpacked release.
setlocal
set "DCDD_JAVA=java"
if defined JAVA_HOME set "DCDD_JAVA=%JAVA_HOME%\bin\java"
"%DCDD_JAVA%" "@%~dp0..\lib\jvm.options" %DCDD_JAVA_OPTS% -jar "%~dp0..\dcdd.jar" %*
exit /b %ERRORLEVEL%
