// Sends files to the upload API in pieces, and tells the page's UploadZone how it goes.
(() => {
    const api = "api/v1/uploads", pieceSize = 8 << 20, mostRetries = 6;

    class Refusal extends Error {}

    async function call(method, path, body, headers) {
        const response = await fetch(api + path, { method, body, headers: { "X-Requested-With": "fetch", ...headers } });
        if (response.ok) return response.status === 204 ? null : response.json();
        const { detail } = await response.json().catch(() => ({}));
        // A conflict in mid-upload means that the server has more or less than we thought, which asking again mends.
        throw (response.status === 409 && method === "PATCH") || !detail ? new Error(detail) : new Refusal(detail);
    }

    // A file is resumed only if its name, size and time are all the same, so that two files are never spliced.
    const memoryOf = (name, file) => `dias-upload ${file.size} ${file.lastModified} ${name}`;

    async function begin(name, file) {
        const id = localStorage.getItem(memoryOf(name, file));
        const upload = (id && await call("GET", `/${id}`).catch(error => { if (!(error instanceof Refusal)) throw error; }))
            || await call("POST", "", JSON.stringify({ name, size: file.size }), { "Content-Type": "application/json" });
        // It is remembered also once it is whole, in case the page is left before anything is done with it.
        if (file.size > pieceSize) localStorage.setItem(memoryOf(name, file), upload.id);
        return upload;
    }

    async function sendPiece(upload, file) {
        for (let retries = 0; ; retries++) {
            try {
                const { received } = retries ? await call("GET", `/${upload.id}`) : upload;
                return await call("PATCH", `/${upload.id}`, file.slice(received, received + pieceSize), { "Upload-Offset": received });
            } catch (error) {
                if (error instanceof Refusal || retries === mostRetries) throw error;
                await new Promise(resume => setTimeout(resume, 500 << retries));
            }
        }
    }

    async function send(name, file, page) {
        for (let upload = await begin(name, file); ; upload = await sendPiece(upload, file)) {
            const isWanted = await page.invokeMethodAsync("Advance", name, upload.id, upload.received);
            if (!isWanted) await call("DELETE", `/${upload.id}`);
            if (!isWanted || upload.received === file.size) return;
        }
    }

    async function* walk(entry) {
        if (entry.isFile) {
            yield [entry.fullPath.slice(1), await new Promise((found, failed) => entry.file(found, failed))];
            return;
        }
        const reader = entry.createReader();
        for (let batch; (batch = await new Promise((found, failed) => reader.readEntries(found, failed))).length;)
            for (const inner of batch) yield* walk(inner);
    }

    async function filesOf(entries) {
        const files = [];
        for (const entry of entries)
            for await (const file of walk(entry)) files.push(file);
        return files;
    }

    function attach(zone, page, mostFiles, tooMany) {
        let queue = Promise.resolve();
        const fail = error => page.invokeMethodAsync("Fail", error instanceof Refusal ? error.message : "").catch(() => {});
        async function take(files) {
            if (files.length > mostFiles) throw new Refusal(tooMany);
            await Promise.all(files.map(([name, file]) => page.invokeMethodAsync("Queue", name, file.size)));
            queue = queue.then(async () => { for (const [name, file] of files) await send(name, file, page); }).catch(fail);
        }

        const input = zone.querySelector("input");
        input.addEventListener("change", () => {
            take([...input.files].map(file => [file.name, file])).catch(fail);
            input.value = "";
        });
        zone.addEventListener("dragover", event => { event.preventDefault(); zone.classList.add("over"); });
        zone.addEventListener("dragleave", () => zone.classList.remove("over"));
        zone.addEventListener("drop", event => {
            event.preventDefault();
            zone.classList.remove("over");
            const entries = [...event.dataTransfer.items].map(item => item.webkitGetAsEntry()).filter(Boolean);
            const loose = [...event.dataTransfer.files].map(file => [file.name, file]);
            (entries.length ? filesOf(entries) : Promise.resolve(loose)).then(take).catch(fail);
        });
    }

    window.diasUpload = { attach };
})();
