// Loaded before the first paint, so that a page never flashes in the wrong theme.
(() => {
    const root = document.documentElement;
    const restoreTheme = () => {
        const chosen = localStorage.getItem("dias-theme");
        if (chosen && root.dataset.theme !== chosen) root.dataset.theme = chosen;
    };
    restoreTheme();
    // Blazor resets the root's attributes when it swaps one static page for another.
    new MutationObserver(restoreTheme).observe(root, { attributeFilter: ["data-theme"] });

    document.addEventListener("click", event => {
        if (event.target.closest("[data-switch-theme]")) {
            const isDark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
            localStorage.setItem("dias-theme", isDark ? "light" : "dark");
            restoreTheme();
        } else if (event.target.closest("[data-reload]")) {
            event.preventDefault();
            location.reload();
        } else if (event.target.closest(".skip")) {
            document.querySelector("main").focus();
        } else if (event.target.closest(".menu-switch, .sidebar.open a")) {
            const isOpen = document.querySelector(".sidebar").classList.toggle("open");
            document.querySelector(".menu-switch").setAttribute("aria-expanded", isOpen);
        }
    });

    window.dias = {
        showDialog: dialog => dialog?.isConnected && !dialog.open && dialog.showModal(),
        closeDialog: dialog => dialog?.close?.(),
        async save(name, content) {
            const link = document.createElement("a");
            link.href = URL.createObjectURL(new Blob([await content.arrayBuffer()], { type: "application/octet-stream" }));
            link.download = name;
            link.click();
            setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
        },
    };
})();
