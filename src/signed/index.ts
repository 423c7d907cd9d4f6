export { type RequireSignatureOptions, requireSignature } from './require-signature.js';
export { type SignedUrlOptions, signedUrl } from './signed-url.js';
