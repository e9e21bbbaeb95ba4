from crestline_gui.launch import main

if __name__ == "__main__":
    main()
