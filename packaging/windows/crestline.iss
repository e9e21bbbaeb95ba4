; Installs for the current user, so it needs no administrator. The build passes /DVersion=.
[Setup]
AppId=Crestline
AppName=Crestline
AppVersion={#Version}
SourceDir=..\..
DefaultDirName={autopf}\Crestline
PrivilegesRequired=lowest
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
DisableProgramGroupPage=yes
LicenseFile=LICENSE
SetupIconFile=build\crestline.ico
UninstallDisplayIcon={app}\crestline.exe
OutputDir=dist
OutputBaseFilename=crestline-{#Version}-windows-setup
WizardStyle=modern

[InstallDelete]
; Libraries left from an earlier version could be loaded in place of the new ones.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "dist\crestline\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\Crestline"; Filename: "{app}\crestline.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.crestline"; ValueType: string; ValueData: "Crestline.Study"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Crestline.Study"; ValueType: string; ValueData: "Crestline study"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Crestline.Study\DefaultIcon"; ValueType: string; ValueData: "{app}\crestline.exe,0"
Root: HKA; Subkey: "Software\Classes\Crestline.Study\shell\open\command"; ValueType: string; ValueData: """{app}\crestline.exe"" ""%1"""

[Run]
Filename: "{app}\crestline.exe"; Description: "Open Crestline"; Flags: nowait postinstall skipifsilent
