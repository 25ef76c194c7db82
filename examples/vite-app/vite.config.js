// With striations linked from a folder, this keeps the app and the package on one copy of three.js.
export default { resolve: { dedupe: ['three'] } };
