// Names each line of text that is cut off, too small to read, or under another.
(mayScroll) => {
  const faults = [], lines = [];
  const page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) faults.push("the page scrolls sideways");

  const frames = new Map();
  const frameOf = (element) => {  // the nearest box that clips it
    if (!element) return null;
    if (!frames.has(element)) {
      const clips = getComputedStyle(element).overflowX !== "visible";
      frames.set(element, clips ? element : frameOf(element.parentElement));
    }
    return frames.get(element);
  };
  for (const element of document.body.querySelectorAll("div, section, table")) {
    const scrolls = frameOf(element) === element && element.scrollWidth > element.clientWidth + 1;
    if (scrolls && !element.matches(mayScroll)) faults.push(`cut off: ${element.className}`);
  }

  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  for (let node; (node = walker.nextNode()); ) {
    const text = node.data.trim();
    if (!text || !node.parentElement.checkVisibility()) continue;
    const frame = frameOf(node.parentElement);
    const edges = (frame ?? page).getBoundingClientRect();
    const reach = frame instanceof HTMLElement && frame.matches(mayScroll) ? Infinity : edges.right;
    range.selectNodeContents(node);
    for (const box of range.getClientRects()) {
      if (!box.width) continue;
      const air = box.height / 5;  // a line's box is taller than its letters
      const line = {text, left: box.left, right: box.right, top: box.top + air, bottom: box.bottom - air};
      const outside = line.left < edges.left - 1 || line.right > reach + 1;
      if (outside || line.top < edges.top - 1 || line.bottom > edges.bottom + 1) faults.push(`cut off: ${text}`);
      if (box.height < 9) faults.push(`too small: ${text}`);
      lines.push(line);
    }
  }

  lines.sort((one, other) => one.top - other.top);
  lines.forEach((one, place) => {
    for (let next = place + 1; next < lines.length && lines[next].top < one.bottom; next++) {
      const other = lines[next];
      if (Math.min(one.right, other.right) - Math.max(one.left, other.left) > 1)
        faults.push(`overlap: ${one.text} and ${other.text}`);
    }
  });
  return faults;
}
