@echo off
rem Starts the Paleofield command line. In a checkout, it first builds what is missing or out of date.
rem JAVA_HOME chooses the Java; JAVA_OPTS and then PALEOFIELD_OPTS (such as -Xmx8g) are passed to it.
setlocal
set "PF_HOME=%~dp0"
set "PF_JAVA=java"
if defined JAVA_HOME set "PF_JAVA=%JAVA_HOME%\bin\java"
"%PF_JAVA%" -version >nul 2>&1
if errorlevel 1 goto nojava

set "PF_LIB=%PF_HOME%lib"
if not exist "%PF_HOME%pom.xml" goto run
"%PF_JAVA%" -XX:TieredStopAtLevel=1 "%PF_HOME%releng\runner\src\main\java\org\paleofield\runner\Bootstrap.java" "%PF_HOME%." 1>&2
if errorlevel 1 exit /b 1
set /p PF_BUILD=<"%PF_HOME%target\runner\current"
set "PF_LIB=%PF_HOME%target\runner\%PF_BUILD%"

:run
rem By default Java optimises thousands of methods that a run hardly uses.
set "PF_TUNING=-XX:Tier4InvocationThreshold=100000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=500000 -XX:InlineSmallCode=1000"
"%PF_JAVA%" -XX:MaxRAMPercentage=70 %PF_TUNING% %JAVA_OPTS% %PALEOFIELD_OPTS% -jar "%PF_LIB%\paleofield.jar" %*
exit /b %ERRORLEVEL%

:nojava
echo Paleofield cannot find Java. Install Java 17 or later, or point JAVA_HOME at it. 1>&2
exit /b 1
