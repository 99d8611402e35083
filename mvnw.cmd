@echo off
rem Runs the installed Maven if it is new enough, else the one pinned in .mvn\maven.properties.
setlocal

rem The page is built with the installed Node if that is new enough. Else Quinoa fetches one, which the checks use too.
node --version 2>nul | findstr /r /c:"^v2[6-9]\." /c:"^v[3-9][0-9]\." >nul
if errorlevel 1 set "QUARKUS_QUINOA_PACKAGE_MANAGER_INSTALL=true"
if defined QUARKUS_QUINOA_PACKAGE_MANAGER_INSTALL set "PATH=%~dp0.quinoa\node;%PATH%"

set "maven=mvn"
call mvn --batch-mode --version 2>nul | findstr /r /c:"Maven 3\.[1-9][0-9]" /c:"Maven [4-9]\." >nul
if not errorlevel 1 goto run

for /f "usebackq eol=# tokens=1,* delims==" %%a in ("%~dp0.mvn\maven.properties") do set "pinned_%%a=%%b"
set "cache=%USERPROFILE%\.m2\wrapper"
set "maven=%cache%\apache-maven-%pinned_version%\bin\mvn.cmd"
if exist "%maven%" goto run

if not exist "%cache%" mkdir "%cache%"
set "download=%cache%\maven.tar.gz"
echo Downloading Maven %pinned_version% 1>&2
curl -fsSL -o "%download%" "%pinned_archive%/%pinned_version%/binaries/apache-maven-%pinned_version%-bin.tar.gz" || exit /b 1
certutil -hashfile "%download%" SHA512 | findstr /i /c:"%pinned_sha512%" >nul
if errorlevel 1 (
  echo The download does not have the pinned checksum. Try again, or install Maven 3.10 or later. 1>&2
  exit /b 1
)
tar -xzf "%download%" -C "%cache%" || exit /b 1
del "%download%"

:run
call "%maven%" %*
exit /b %errorlevel%
