"""Reading files into records: metres and UTC from here on."""
