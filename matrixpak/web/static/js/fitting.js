// A formula that is too wide for its card is set smaller. Past a limit, the card scrolls instead.

const SMALLEST = 0.5;

export function keepFitted(container) {
  const fit = () => {
    const blocks = [...container.querySelectorAll(".stage, .equation")];
    for (const block of blocks) block.style.removeProperty("--fit");
    const { right } = container.getBoundingClientRect();
    const ratios = blocks.map((block) => {
      const { left } = block.getBoundingClientRect();
      const ends = [...block.querySelectorAll("math")].map((x) => x.getBoundingClientRect().right);
      return (right - left) / (Math.max(...ends) - left);
    });
    blocks.forEach((block, k) => {
      if (ratios[k] < 1) block.style.setProperty("--fit", Math.max(ratios[k] * 0.97, SMALLEST));
    });
  };
  let width;
  new ResizeObserver(([{ contentRect }]) => {
    if (width !== (width = contentRect.width)) requestAnimationFrame(fit);
  }).observe(container);
  new MutationObserver(fit).observe(container, { childList: true });
  document.fonts.addEventListener("loadingdone", fit);
}
