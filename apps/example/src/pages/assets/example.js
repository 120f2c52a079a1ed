/* global document, location */

// Sends a form to the API that its `data-api` names, and shows a refusal under it.
document.addEventListener('submit', async (event) => {
  const form = event.target;
  if (!form.dataset.api) return;
  event.preventDefault();
  const [method, path] = form.dataset.api.split(' ');
  const body = JSON.stringify(Object.fromEntries(new FormData(form)));
  const response = await fetch(path, { method, body, headers: { 'content-type': 'application/json' } }).catch(
    () => null,
  );
  if (response?.ok) return location.reload();

  const problem = await response?.json().catch(() => null);
  const note = Object.assign(document.createElement('p'), { className: 'note', role: 'alert' });
  note.textContent = problem?.detail ?? 'That did not get through. Try again.';
  document.querySelector('.note[role=alert]')?.remove();
  form.parentElement.insertBefore(note, form.nextSibling);
  document.querySelector('standing-banner')?.refresh?.();
});

// The banner tells when the standing changes. This is only a courtesy: it is the guard that refuses a write.
document.addEventListener('standing-change', ({ detail: { access } }) => {
  if (document.querySelector('[data-access=locked]') && access !== 'locked') return location.reload();
  const readOnly = access !== 'full';
  for (const fieldset of document.querySelectorAll('[data-write]')) {
    fieldset.disabled = readOnly;
    fieldset.title = readOnly ? 'Your account is read-only' : '';
  }
  document.querySelector('#read-only')?.toggleAttribute('hidden', !readOnly);
  document.querySelector('.welcome')?.toggleAttribute('hidden', readOnly);
});

for (const time of document.querySelectorAll('time')) {
  time.textContent = new Date(time.dateTime).toLocaleDateString(undefined, { dateStyle: 'medium' });
}
