// What trees and editors must do in the browser at once, without asking the server.
(() => {
    const treeKeys = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "PageUp", "PageDown", "Home", "End", " ", "Enter"];
    const unmark = () => document.querySelectorAll("[data-over]").forEach(target => target.removeAttribute("data-over"));
    let isDraggingRow = false;

    document.addEventListener("keydown", event => {
        const letter = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : null;
        if (event.target.matches(".tree") && (treeKeys.includes(event.key) || letter === "a")) {
            event.preventDefault();
        } else if ((letter === "z" || letter === "y") && !event.target.closest("input, textarea, dialog")) {
            document.querySelector(letter === "y" || event.shiftKey ? "[data-redo]" : "[data-undo]")?.click();
        }
    });

    document.addEventListener("dragstart", event => {
        isDraggingRow = event.target.matches?.("[role=treeitem]");
        // Some browsers start no drag that carries nothing.
        if (isDraggingRow) event.dataTransfer.setData("application/x-dias-row", "row");
    });
    document.addEventListener("dragover", event => {
        const target = isDraggingRow && event.target.closest?.("[data-drop]");
        if (!target?.hasAttribute?.("data-over")) unmark();
        if (!target) return;
        event.preventDefault();
        target.setAttribute("data-over", "");
    });
    for (const ending of ["drop", "dragend"]) {
        document.addEventListener(ending, () => {
            isDraggingRow = false;
            unmark();
        });
    }

    // A tree may name its current line only while that is on the page.
    new MutationObserver(() => document.querySelectorAll(".tree").forEach(tree => document.getElementById(tree.dataset.cursor)
        ? tree.setAttribute("aria-activedescendant", tree.dataset.cursor)
        : tree.removeAttribute("aria-activedescendant"))).observe(document.body, { childList: true, subtree: true, attributeFilter: ["id"] });

    document.addEventListener("scroll", event => {
        if (event.target.matches?.(".xml textarea")) event.target.previousElementSibling.scrollTop = event.target.scrollTop;
    }, true);

    window.diasTrees = {
        reveal(tree, top, height) {
            if (tree) tree.scrollTop = Math.max(Math.min(tree.scrollTop, top), top + height - tree.clientHeight);
        },
    };
})();
