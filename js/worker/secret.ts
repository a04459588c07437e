/** Reads a binding of Secrets Store. Any other object fails, since its text would be a token that anyone can guess. */
export async function readSecret(binding: { get?: unknown }): Promise<string> {
  if (typeof binding.get !== "function") throw new Error("it is neither text nor a secret from Secrets Store");
  const secret = await binding.get();
  if (typeof secret !== "string" || secret.trim() === "") throw new Error("it gave no text");
  return secret;
}
