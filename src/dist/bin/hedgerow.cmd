@echo off
rem Runs Hedgerow from the unpacked archive. JAVA_HOME chooses the JDK, and JAVA_OPTS adds options.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"

rem The first word of --version that follows the product's name starts with the major version. Java 8 has no --version.
set "version="
for /f "tokens=2 delims=.-+ " %%v in ('call "%java%" --version 2^>nul') do if not defined version set "version=%%v"
if not defined version goto nojava
if %version% lss 17 goto nojava

set "native="
if %version% geq 24 set "native=--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"
"%java%" %native% %JAVA_OPTS% -jar "%~dp0..\lib\quarkus-run.jar" %*
exit /b %errorlevel%

:nojava
echo hedgerow: Java 17 or later was not found. Install it with "winget install EclipseAdoptium.Temurin.21.JDK", or set JAVA_HOME. 1>&2
exit /b 1
