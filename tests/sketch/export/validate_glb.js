// Runs the Khronos validator on each file named. Prints its errors and warnings, and fails if there are any.
const fs = require("fs");
const validator = require("gltf-validator");

async function main() {
    for (const path of process.argv.slice(2)) {
        const report = await validator.validateBytes(new Uint8Array(fs.readFileSync(path)), {maxIssues: 0});
        const faults = report.issues.messages.filter((message) => message.severity <= 1);
        for (const fault of faults.slice(0, 5))
            console.error(`${path}: ${fault.code} at ${fault.pointer}: ${fault.message}`);
        console.log(`${path}: ${faults.length} faults, ${report.info.totalTriangleCount} triangles`);
        if (faults.length)
            process.exitCode = 1;
    }
}

main();
