// Links a browser wallet (EIP-1193), or transfers the account to it. The wallet signs one message and pays nothing.
import { encode, PATIENCE_MS, send, tell } from "./live.mjs";

/** @typedef {{ request(call: { method: string, params?: unknown[] }): Promise<any> }} Provider */

const USER_REJECTED = 4001;

let isAsking = false;

export function start() {
  document.addEventListener("submit", (event) => {
    const form = /** @type {HTMLFormElement} */ (event.target);
    if (!form.hasAttribute("data-wallet")) return;
    event.preventDefault();
    if (isAsking) return tell("Your wallet is still waiting for your answer.");
    isAsking = true;
    tell("");
    sign(form)
      .catch((error) =>
        tell(
          error?.code === USER_REJECTED
            ? "You declined in your wallet, so nothing has changed."
            : `${error?.message ?? "The wallet failed."}`.slice(0, 300),
        ),
      )
      .finally(() => (isAsking = false));
  });
}

/** @param {HTMLFormElement} form */
async function sign(form) {
  const wallet = /** @type {{ ethereum?: Provider }} */ (/** @type {unknown} */ (window)).ethereum;
  if (!wallet) throw new Error("This browser has no wallet. Install one and reload, or play on without.");

  const [address] = await wallet.request({ method: "eth_requestAccounts" });
  if (!address) throw new Error("The wallet shared no account. Unlock it, and try again.");
  const fields = new FormData(form);
  fields.set("wallet", address);
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const response = await fetch("/wallet", { method: "POST", body: encode(fields), signal }).catch(() => {
    throw new Error("The server did not answer. Try that again.");
  });
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) throw new Error(answer.detail ?? "The server could not do that. Try again in a moment.");

  await switchTo(wallet, BigInt(JSON.parse(answer.typedData).domain.chainId), answer.rpcUrl);
  fields.set(
    "signature",
    await wallet.request({ method: "eth_signTypedData_v4", params: [address, answer.typedData] }),
  );
  fields.set("do", "sign");
  await send(fields);
}

/**
 * Wallets sign typed data only for the chain that they are on.
 * @param {Provider} wallet
 * @param {bigint} id
 * @param {string | null} rpcUrl Given if the server runs its own chain, which no wallet knows.
 */
async function switchTo(wallet, id, rpcUrl) {
  if (BigInt(await wallet.request({ method: "eth_chainId" })) === id) return;
  const chainId = `0x${id.toString(16)}`;
  const select = () => wallet.request({ method: "wallet_switchEthereumChain", params: [{ chainId }] });
  try {
    await select();
  } catch (/** @type {any} */ error) {
    if (error?.code === USER_REJECTED) throw error;
    if (!rpcUrl) throw new Error(`Add the network with chain id ${id} to your wallet, switch to it, and try again.`);
    const nativeCurrency = { name: "Test ether", symbol: "ETH", decimals: 18 };
    const chain = { chainId, chainName: "Waxseal test chain", nativeCurrency, rpcUrls: [rpcUrl] };
    await wallet.request({ method: "wallet_addEthereumChain", params: [chain] });
    await select();
  }
}
