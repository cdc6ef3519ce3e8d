@echo off
rem Runs sigmo from the unpacked distribution. SIGMO_OPTS holds further options for Java.
setlocal
set "SIGMO_JAVA="
for %%j in (java.exe) do set "SIGMO_JAVA=%%~$PATH:j"
if not defined JAVA_HOME goto run
set "SIGMO_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:run
if not defined SIGMO_JAVA goto missing
if not exist "%SIGMO_JAVA%" goto missing
"%SIGMO_JAVA%" "@%~dp0..\lib\jvm.options" %SIGMO_OPTS% -jar "%~dp0..\lib\sigmo.jar" %*
exit /b %ERRORLEVEL%

:missing
echo sigmo: java is not found; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 3
